//! Says why an order was refused. The kernels only find out that it must be.

use super::{MAX_GENES, Reference};
use crate::error::{Error, error};
use crate::system::memory::zeroed;

/// The first fault of `labels`, which is order number `order` and has the reference's length.
#[cold]
pub(super) fn first_fault(reference: &Reference, order: u64, labels: &[i32]) -> Error {
    let (Ok(view), Ok(mut seen)) = (reference.view(), zeroed::<bool>(labels.len())) else {
        return Error::OUT_OF_MEMORY;
    };
    for (position, &label) in labels.iter().enumerate() {
        if label == i32::MIN {
            return invalid_label(order, position);
        }
        let Some(seen) = seen.get_mut(view.find(label).rank()) else {
            return error!(
                UnknownLabel,
                "order {order}, position {position}: label {label} is not in the reference"
            );
        };
        if std::mem::replace(seen, true) {
            let first = labels.iter().take_while(|other| other.abs() != label.abs()).count();
            return repeat(order, labels, first, position);
        }
    }
    error!(Internal, "order {order} is valid, but the kernel refused it")
}

#[cold]
pub(super) fn invalid_label(order: u64, position: usize) -> Error {
    error!(
        InvalidLabel,
        "order {order}, position {position}: label {} (INT32_MIN) has no opposite",
        i32::MIN
    )
}

#[cold]
pub(super) fn repeat(order: u64, labels: &[i32], first: usize, again: usize) -> Error {
    error!(
        RepeatedLabel,
        "order {order}, position {again}: label {} repeats the gene at position {first}",
        labels[again]
    )
}

#[cold]
pub(super) fn length(order: u64, genes: usize, expected: usize) -> Error {
    match genes {
        0 => error!(EmptyOrder, "order {order} is empty"),
        1..=MAX_GENES => {
            error!(WrongLength, "order {order} has {genes} genes, but the reference has {expected}")
        }
        _ => error!(TooLarge, "order {order} has {genes} genes, but the limit is {MAX_GENES}"),
    }
}
