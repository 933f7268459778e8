import copy
import doctest
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lrsearch

ORDERS = [[1, 2, 3, 4, 5, 6, 7], [7, 2, 1, 3, 6, 4, 5]]
COMMON = [(0, 2), (0, 3), (0, 6), (0, 7), (2, 4), (3, 2), (3, 3)]


def test_the_package_example():
    assert doctest.testmod(lrsearch) == (0, 3)


@pytest.mark.parametrize(
    "orders",
    [ORDERS, map(tuple, ORDERS), np.array(ORDERS, np.uint64), np.asfortranarray(ORDERS, ">i4")],
)
def test_the_papers_example(orders):
    search = lrsearch.Search(orders)
    assert (search.gene_count, search.order_count) == (7, 2)
    assert [search.count(cls) for cls in lrsearch.CLASSES] == [7, 5, 1, 6, 7, 2, 1]
    assert list(search.intervals()) == COMMON
    assert np.array_equal(search.interval_array(), COMMON)
    assert [each.len for each in search.intervals(min_len=3, max_len=4)] == [3, 4, 3]
    assert search.interval_array(min_len=8).shape == (0, 2)


def test_long_listings_cross_batches():
    search = lrsearch.Search([np.arange(3000)])
    starts, ends = np.triu_indices(3000, 1)
    assert np.array_equal(search.interval_array(), np.column_stack([starts, ends - starts + 1]))
    assert np.array_equal(list(search.intervals(max_len=9)), search.interval_array(max_len=9))


def test_the_tree():
    nodes = lrsearch.Search([[1, 2, 3, 4], [2, 4, 1, 3]]).tree()
    assert nodes["parent"].tolist() == [-1, 0, 0, 0, 0]
    assert [lrsearch.NODE_KINDS[kind] for kind in nodes["kind"]] == ["prime"] + 4 * ["leaf"]


def test_profiles_combine_and_copies_are_independent():
    search = lrsearch.Search(ORDERS[:1])
    before, listing = copy.copy(search), search.intervals()
    search.tighten(lrsearch.Search(ORDERS).profile())
    assert (search.count(), before.count(), len(list(listing))) == (7, 21, 21)


@pytest.mark.parametrize(
    ("order", "kind", "words"),
    [
        ([1, 2, 3, -2, 5, 6, 7], lrsearch.InputError, "order 2, position 3: label -2"),
        ([], lrsearch.InputError, "order 2 is empty"),
        ([2**32 + 1, 2, 3, 4, 5, 6, 7], ValueError, "does not fit"),
        ([1.5, 2, 3, 4, 5, 6, 7], TypeError, "expected integers"),
        (ORDERS, ValueError, "dimensions"),
    ],
)
def test_a_bad_order_changes_nothing(order, kind, words):
    search = lrsearch.Search(ORDERS)
    with pytest.raises(kind, match=words):
        search.add(order)
    assert (search.count(), search.order_count) == (7, 2)


def test_errors_are_raised_by_the_call_and_carry_a_status():
    with pytest.raises(lrsearch.Error, match="the classes are") as raised:
        lrsearch.Search(ORDERS).intervals("rare")
    assert raised.value.status == "unknown-class"


def test_threads_may_share_a_search():
    orders = [np.roll(np.arange(1, 5001), shift) for shift in range(0, 400, 2)]
    search = lrsearch.Search(orders[:1])
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda order: (search.add(order), search.count()), orders))
    assert search.count() == lrsearch.Search(np.array(orders), threads=2).count()


def test_the_gil_is_released():
    search = lrsearch.Search([np.arange(1, 1_000_001, dtype=np.int32)])
    go, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    other.start()
    interval = sys.getswitchinterval()
    # Now the other thread runs only if this one gives up the GIL of its own accord.
    sys.setswitchinterval(1000)
    try:
        go.set()
        assert any(search.count() and ran for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_ctrl_c_ends_an_endless_listing():
    intervals = lrsearch.Search([np.arange(1_000_000)]).intervals()
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
        max(intervals)
