mod machine;
fn main() {}
