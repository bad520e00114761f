"""Writes the invented data beside this file. It needs only Python's own library."""
import cmath
import gzip
import math
import random
from datetime import datetime, timedelta
from pathlib import Path

HERE = Path(__file__).parent
KNOT = 1852 / 3600


def write(name, header, rows):
    text = "\n".join([header, *(",".join(map(str, row)) for row in rows), ""]).encode()
    (HERE / name).write_bytes(gzip.compress(text, mtime=0) if name.endswith(".gz") else text)


def weather(start, days, storm_wind, lag):
    """Passing weather, under a storm whose wind is given by the hour. Waves follow the wind with a lag."""
    draw, front, height = random.Random(1), 0, 2.5
    for hour in range(24 * days):
        front = 0.96 * front + 0.28 * draw.gauss(0, 1)
        wind = max(10 * math.exp(0.3 * front), storm_wind(hour))
        height += (math.hypot(0.0165 * wind * min(wind, 20), 1.5) - height) / lag
        tz = 3.6 * math.sqrt(height) * math.exp(0.04 * draw.gauss(0, 1)) + 0.8
        current = 0.15 + 0.018 * wind + 0.1 * math.sin(hour / 1.976)
        yield f"{start + timedelta(hours=hour):%Y-%m-%dT%H:%MZ}", round(height * draw.gauss(1, 0.03), 2), round(1.29 * tz, 1), round(tz, 1), round(wind, 1), round(current, 2)


def ocean_ranger(hour):
    """90 knots at 22:00 on 14 February 1982, decaying as in Fu (2020, equation 2.7). The rise is invented."""
    since = hour - (35 * 24 + 22)
    return KNOT * (90 * math.exp(-((since / 9) ** 2)) if since < 0 else 26.7 + 63.3 * math.exp(-0.043 * since))


def tensions():
    """Three hours of two mooring lines at 1 Hz, in the storm's peak."""
    draw = random.Random(2)
    waves = [(w, math.exp(-(((w - 0.5) / 0.1) ** 2) / 2), draw.uniform(0, math.tau)) for w in (draw.uniform(0.25, 0.8) for _ in range(300))]
    scale = math.sqrt(sum(a * a for _, a, _ in waves) / 2)
    start = int((datetime(2025, 2, 5, 11) - datetime(1970, 1, 1)).total_seconds())
    for t in range(3 * 3600):
        x, y = (sum(a * math.cos(w * (t - delay) + phase) for w, a, phase in waves) / scale for delay in (0, 3))
        yield start + t, round(2600 + 330 * x + 25 * x * x), round(2300 + 300 * y)


def hull():
    """A ship of 250 m that follows long waves, averages out short ones, and resonates in heave, roll and pitch."""
    for period in [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 20, 22, 25, 30, 40, 100]:
        k = (math.tau / period) ** 2 / 9.81
        for heading in range(0, 181, 30):
            along, across = math.cos(math.radians(heading)), math.sin(math.radians(heading))
            felt = math.exp(-12 * k) / (1 + (45 * k * along) ** 2)
            tuned = lambda own, damping: felt / complex(1 - (own / period) ** 2, 2 * damping * own / period)
            slope = 1j * math.degrees(k)
            modes = [-1j * along * felt, -1j * across * felt, tuned(10, 0.2), -slope * across * tuned(15, 0.12), slope * along * tuned(9, 0.25), -0.5j * slope * along * across * felt]
            yield period, heading, *(part for mode in modes for part in (round(abs(mode), 4), round(math.degrees(cmath.phase(mode)))))


def with_directions(rows):
    """The same weather, with waves that veer about the south-west and a wind a little ahead of them."""
    for hour, row in enumerate(rows):
        waves = 235 + 45 * math.sin(hour / 37) + 20 * math.sin(hour / 11)
        yield *row, round(waves), round(waves + 15 * math.cos(hour / 37))


SEA = "time,hs (m),tp (s),tz (s),wind_speed (m/s),current_speed (m/s)"
STORM = list(weather(datetime(2025, 1, 1), 37, lambda hour: 31 * math.exp(-(((hour - 35 * 24 - 10) / 16) ** 2)), 4))
MODES = ["surge", "sway", "heave", "roll", "pitch", "yaw"]
write("storm.csv.gz", SEA, STORM)
write("veering-storm.csv.gz", SEA + ",wave_dir (deg),wind_dir (deg)", with_directions(STORM))
write("hull-raos.csv", "period,heading," + ",".join(f"{mode}_amplitude,{mode}_phase" for mode in MODES), hull())
write("ocean-ranger.csv.gz", SEA, weather(datetime(1982, 1, 10), 38, ocean_ranger, 9))
write("tensions.csv.gz", "time,line1,line2", tensions())
write("heave-rao.csv", "period,amplitude", ((t, round(math.exp(-((7 / t) ** 3)) / math.hypot(1 - (9.5 / t) ** 2, 0.5 * 9.5 / t) * (1 - 0.5 * math.exp(-((t - 12) / 6) ** 2)), 3)) for t in range(3, 31)))
write("surge-drift.csv", "period,force", ((t, round(2.2e4 / (1 + (t / 11) ** 5))) for t in range(3, 31)))
write("brace-stress.csv", "period,stress", ((t, round(9 * math.exp(-((3.5 / t) ** 4)) * (1 + 0.6 * math.exp(-((t - 6) / 1.5) ** 2)) / (1 + (t / 13) ** 2), 2)) for t in range(2, 31)))
