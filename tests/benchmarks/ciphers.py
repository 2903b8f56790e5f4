"""Solves all 1,000 ciphers of road-norms and checks their invariants: python -m tests.benchmarks.ciphers"""

from collections import Counter
from time import process_time

from grader.assignment import set_up
from tests.reference.courses.road_norms.invariants import check_invariants


def main():
    setup = set_up("road-norms")
    began, with_added_paths, broken = process_time(), Counter(), []
    for cipher in sorted(setup.course.variants):
        key = setup.key(setup.variant(cipher))
        try:
            check_invariants(key)
        except AssertionError:
            broken.append(cipher)
        if key.values["nod1.added.even"]:
            with_added_paths[cipher[1:]] += 1
    count, seconds = len(setup.course.variants), process_time() - began
    print(
        f"{count - len(broken)} of {count} ciphers keep the invariants; {seconds / count:.3f} s of CPU each"
    )
    print(f"{with_added_paths.total()} need added paths; they end in {', '.join(with_added_paths)}")
    if broken:
        raise SystemExit(f"broken: {', '.join(broken)}")


if __name__ == "__main__":
    main()
