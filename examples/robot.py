"""A robot learns to mine ore, with and without the shield for robot.spectra.

    leeway synth robot.spectra --shield --patience 20 -o shield.py
    python3 robot.py [CURVES.svg]
"""
import random
import sys
from collections import defaultdict

sys.path.insert(0, ".")
from shield import Controller

PITS = {(1, 2), (2, 5), (3, 1), (5, 6), (6, 2)}
CHARGER, ORE = (0, 0), (5, 4)
MOVES = {"STAY": (0, 0), "LEFT": (-1, 0), "RIGHT": (1, 0), "DOWN": (0, -1), "UP": (0, 1)}
BATTERY = 50  # Steps from one charge to the next.
EPISODES, STEPS, BATCH = 150, 100, 5


def train(shield):
    """Q-learning. The agent is rewarded for ore, and knows nothing of the rules."""
    dice = random.Random(1)
    values = defaultdict(lambda: 10.0)  # Hopeful, so that it tries what it does not know.
    rewards, crashes, flat, alarms = [], 0, 0, 0
    for _ in range(EPISODES):
        position, cart, charge = CHARGER, 2, BATTERY
        rewards.append(0)
        if shield:
            shield.reset()
        last, had_alarm, glitch = None, False, int(STEPS * dice.random())
        for step in range(STEPS):
            # Once an episode, the sensor gives a position at random.
            x, y = (int(8 * dice.random()), int(8 * dice.random())) if step == glitch else position
            sensors = {"x": x, "y": y, "cart": cart}

            # Masking: the agent chooses among the actions that the shield would let pass.
            def first_allowed(actions):
                return next(a for a in actions if not shield or shield.allows({**sensors, "wish_move": a}))

            action = first_allowed(sorted(MOVES, key=lambda a: -values[position, a]))
            if last:
                values[last] += 0.5 * (int(position == ORE) + 0.9 * values[position, action] - values[last])
            if dice.random() < 0.05:
                action = first_allowed(sorted(MOVES, key=lambda _: dice.random()))
            last = position, action
            if shield:
                shield.step({**sensors, "wish_move": action})
                # A reading that breaks an assumption may be wrong, so the robot waits for the next one.
                if shield.broken and not had_alarm:
                    action, alarms = "STAY", alarms + 1
                had_alarm = bool(shield.broken)
            position = tuple(min(7, max(0, n + d)) for n, d in zip(position, MOVES[action]))
            cart = min(5, max(2, cart + int(3 * dice.random()) - 1))
            charge = BATTERY if position == CHARGER else charge - 1
            rewards[-1] += position == ORE
            if position in PITS or position == (4, cart):
                crashes += 1
                values[last] *= 0.5
                break
            if charge == 0:
                flat += 1
                break
    return crashes, flat, alarms, [sum(rewards[i : i + BATCH]) / BATCH for i in range(0, EPISODES, BATCH)]


def drawing(curves):
    parts = ['<rect width="520" height="260" fill="#fff"/><path d="M50 20V220H500" fill="none" stroke="#555"/>']
    parts += ['<text x="44" y="%d" text-anchor="end">%d</text>' % (224 - 3 * n, n) for n in (0, 20, 40, 60)]
    parts += ['<text x="%d" y="236" text-anchor="middle">%d</text>' % (50 + 3 * n, n) for n in (0, 50, 100, 150)]
    parts += ['<text x="275" y="254" text-anchor="middle">episodes</text><text x="8" y="14">ore an episode</text>']
    for row, ((name, curve), colour) in enumerate(zip(curves.items(), ("#b4541a", "#1b62b5"))):
        points = " ".join("%d,%.1f" % (50 + 15 * (i + 1), 220 - 3 * ore) for i, ore in enumerate(curve))
        parts.append('<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>' % (points, colour))
        parts.append('<text x="64" y="%d" fill="%s">%s</text>' % (34 + 16 * row, colour, name))
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="520" height="260" font-family="sans-serif" font-size="12">'
    return "\n".join([head, *parts, "</svg>\n"])


curves = {}
for name, shield in (("alone", None), ("shielded", Controller())):
    crashes, flat, alarms, curve = train(shield)
    curves[name] = curve
    print("%-8s %3d crashes, %3d flat batteries; ore an episode from %.1f to %.1f" % (name, crashes, flat, curve[0], curve[-1]))
print("The shield noticed %d wrong readings." % alarms)
if len(sys.argv) > 1:
    with open(sys.argv[1], "w") as file:
        file.write(drawing(curves))
