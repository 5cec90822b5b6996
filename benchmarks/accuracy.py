"""The beam analysis against PyNite, on many more beams than the tests try: python benchmarks/accuracy.py"""

import sys
from pathlib import Path

TESTS = Path(__file__).parents[1] / "tests"
BEAMS = 1500


def main() -> None:
    sys.path[:0] = [str(TESTS), str(TESTS / "templates")]
    from test_general_beam import errors

    worst: dict[str, tuple[float, int]] = {}
    for seed in range(BEAMS):
        for name, error, _ in errors(seed):
            kind = "reactions" if name.startswith("R_") else name
            worst[kind] = max(worst.get(kind, (0, 0)), (error, seed))
    for kind, (error, seed) in worst.items():
        print(f"{kind:26}{error:10.3%}  beam {seed}")


if __name__ == "__main__":
    main()
