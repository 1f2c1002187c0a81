# PyTorch and Pyro warn of their own deprecated ways, and each version of others.
THEIR_OWN = [
    "ignore:.*torch.jit.*",
    r"ignore::Warning:(torch|pyro|sympy)(\..*)?$",
]


def pytest_configure(config):
    for rule in THEIR_OWN:
        config.addinivalue_line("filterwarnings", rule)
