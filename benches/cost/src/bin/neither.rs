//! The same input and output with no arithmetic. Its size is subtracted from the others'.

use barrett_cost::limbs;

fn main() {
    println!("{:?}", limbs::<6>(1));
    println!("{:?}", limbs::<32>(8));
}
