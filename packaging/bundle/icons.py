"""The icons: a tick over a railway track."""

from pathlib import Path

from PIL import Image, ImageDraw

SIDE = 1024
SIZES = [(side, side) for side in (16, 24, 32, 48, 64, 256)]
TICK, STROKE = ((270, 400), (450, 570), (760, 220)), 130


def draw_icon(path: Path, colour: str) -> None:
    image = Image.new("RGBA", (SIDE, SIDE))
    pen = ImageDraw.Draw(image)
    pen.rounded_rectangle((32, 32, SIDE - 32, SIDE - 32), radius=190, fill=colour)
    for left in range(200, 800, 140):
        pen.rectangle((left, 700, left + 64, 900), fill="#f2a900")
    for top in (736, 828):
        pen.rectangle((140, top, SIDE - 140, top + 36), fill="white")
    pen.line(TICK, fill="white", width=STROKE)
    for point in TICK:
        pen.circle(point, STROKE / 2 - 1, fill="white")
    image.save(path, sizes=SIZES)
