cmake_minimum_required(VERSION 3.14)
project(lrsearch_examples C CXX)
find_package(lrsearch 0.1 REQUIRED)

add_executable(clusters clusters.cpp)
target_compile_features(clusters PRIVATE cxx_std_17)
target_link_libraries(clusters PRIVATE lrsearch::lrsearch)

add_executable(permutations permutations.c)
target_link_libraries(permutations PRIVATE lrsearch::static)
