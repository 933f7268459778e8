cmake_minimum_required(VERSION 3.14)
project(lrsearch_examples C CXX)
find_package(lrsearch 0.2 REQUIRED)

foreach(example clusters intervals)
    add_executable(${example} ${example}.cpp)
    target_compile_features(${example} PRIVATE cxx_std_17)
    target_link_libraries(${example} PRIVATE lrsearch::lrsearch)
endforeach()

add_executable(permutations permutations.c)
target_link_libraries(permutations PRIVATE lrsearch::static)
