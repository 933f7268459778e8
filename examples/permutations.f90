! Lists the maximal nested intervals of two orders, through the cursor.
program permutations
  use, intrinsic :: iso_c_binding
  implicit none

  type, bind(c) :: interval
    integer(c_int32_t) :: start, len
  end type

  interface
    integer(c_int32_t) function lrsearch_new(search) bind(c)
      import
      type(c_ptr), intent(out) :: search
    end function
    integer(c_int32_t) function lrsearch_add_matrix(search, rows, k, n, threads) bind(c)
      import
      type(c_ptr), value :: search
      integer(c_int32_t), intent(in) :: rows(*)
      integer(c_size_t), value :: k, n, threads
    end function
    integer(c_int32_t) function lrsearch_cursor_new(search, cls, query, cursor) bind(c)
      import
      type(c_ptr), value :: search, query
      integer(c_int32_t), value :: cls
      type(c_ptr), intent(out) :: cursor
    end function
    integer(c_int32_t) function lrsearch_cursor_next(cursor, intervals, capacity, written) bind(c)
      import
      type(c_ptr), value :: cursor
      type(interval), intent(out) :: intervals(*)
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(out) :: written
    end function
    subroutine lrsearch_cursor_free(cursor) bind(c)
      import
      type(c_ptr), value :: cursor
    end subroutine
    subroutine lrsearch_free(search) bind(c)
      import
      type(c_ptr), value :: search
    end subroutine
    type(c_ptr) function lrsearch_last_error() bind(c)
      import
    end function
    integer(c_int) function puts(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

  integer(c_int32_t), parameter :: maximal_nested = 5
  ! Each column is an order.
  integer(c_int32_t), parameter :: orders(7, 2) = &
    reshape([1, 2, 3, 4, 5, 6, 7, 7, -2, -1, 3, 6, 4, 5], [7, 2])
  type(c_ptr) :: search, cursor
  type(interval) :: batch(256)
  integer(c_size_t) :: written, i

  call check(lrsearch_new(search))
  call check(lrsearch_add_matrix(search, orders, 2_c_size_t, 7_c_size_t, 1_c_size_t))
  call check(lrsearch_cursor_new(search, maximal_nested, c_null_ptr, cursor))
  do
    call check(lrsearch_cursor_next(cursor, batch, size(batch, kind=c_size_t), written))
    if (written == 0) exit
    print '(i0, " genes from position ", i0)', (batch(i)%len, batch(i)%start, i = 1, written)
  end do
  call lrsearch_cursor_free(cursor)
  call lrsearch_free(search)

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status == 0) return
    if (puts(lrsearch_last_error()) < 0) error stop 2
    error stop 1
  end subroutine
end program
