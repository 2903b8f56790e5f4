"""Imaginary students for the demo, with the mistakes that real ones make."""

from reference.model.course import Sample

SAMPLES = (
    Sample("469"),
    # A border's trains are rounded down, and one departure from Е is mistyped.
    Sample(
        "027",
        {
            "border.nod2.v.received.trains": lambda trains: trains - 1,
            "trains.nod1.even.5.departure": lambda minute: minute + 6,
        },
    ),
    # Formula 4.9 is taken as printed, with its minus.
    Sample("153", {"local_wagon.local_ratio": lambda ratio: 2 - ratio}),
)
