"""Every correlation matrix of a cell-free network in one call, and channels drawn from them."""

import numpy as np

import coscos

ACCESS_POINTS, ANTENNAS, USERS, DRAWS = 100, 4, 40, 2000
SIDE, HEIGHT = 1000, 10  # in metres

random = np.random.default_rng(1)
points = SIDE * (random.random(ACCESS_POINTS) + 1j * random.random(ACCESS_POINTS))
users = SIDE * (random.random(USERS) + 1j * random.random(USERS))
offset = users - points[:, None]
distance = np.hypot(abs(offset), HEIGHT)
gain = 10 ** ((-30.5 - 36.7 * np.log10(distance)) / 10)

azimuth, elevation = np.angle(offset), -np.arcsin(HEIGHT / distance)
angles = azimuth, np.radians(15), elevation, np.radians(5)
R = coscos.correlation(ANTENNAS, *angles, power=gain, cluster_axis=None)
print(f"{ACCESS_POINTS * USERS} matrices, as an array of shape {R.shape}")

# Rounding can make an eigenvalue negative. A tiny addition to the diagonal lets Cholesky's method
# work.
root = np.linalg.cholesky(R + 1e-10 * R[..., :1, :1] * np.eye(ANTENNAS))

worst = 0.0
for point in range(ACCESS_POINTS):
    shape = (USERS, ANTENNAS, DRAWS)
    channels = root[point] @ (random.normal(size=shape) + 1j * random.normal(size=shape)) / 2**0.5
    sample = channels @ channels.conj().swapaxes(1, 2) / DRAWS
    # Each entry of the sample has a standard error of gain / sqrt(DRAWS).
    errors = abs(sample - R[point]) / gain[point, :, None, None] * np.sqrt(DRAWS)
    worst = max(worst, errors.max())
print(f"the sample correlation of {DRAWS} channels each is within {worst:.1f} standard errors")
if not 2 < worst < 5:
    raise SystemExit("The worst of so many should be near 4.")
