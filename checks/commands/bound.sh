# The error bounds of docs/bounds.md.

# Check: the proof of the quotient bound.
bound() {
    $python checks/bound.py
}
