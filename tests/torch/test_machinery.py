"""VonMises inside PyTorch's transforms, containers and processes."""

import copy
import math
import os
import pickle
import subprocess
import sys

import pytest
import torch
from scipy import special
from torch import distributions
from torch.autograd import forward_ad, gradcheck, gradgradcheck
from torch.fx.experimental.proxy_tensor import make_fx
from torch.testing import assert_close

from coscos.torch import VonMises, _derivatives, _operator


def seeded_rsample(x, loc, kappa):
    torch.manual_seed(3)
    return VonMises(loc, kappa).rsample((2,)) * x


METHODS = {
    "log_prob": lambda x, loc, kappa: VonMises(loc, kappa).log_prob(x),
    "cdf": lambda x, loc, kappa: VonMises(loc, kappa).cdf(x),
    "icdf": lambda x, loc, kappa: VonMises(loc, kappa).icdf(x),
    "entropy": lambda x, loc, kappa: VonMises(loc, kappa).entropy() * x * loc,
    "variance": lambda x, loc, kappa: VonMises(loc, kappa).variance * x * loc,
    "kl": lambda x, loc, kappa: distributions.kl_divergence(VonMises(loc, kappa), VonMises(x, x)),
}
DRAWING = METHODS | {"rsample": seeded_rsample}
methods = pytest.mark.parametrize("f", METHODS.values(), ids=METHODS)
drawing = pytest.mark.parametrize("f", DRAWING.values(), ids=DRAWING)


def arguments(grad=True):
    rows = [0.2, 0.5, 0.9], [0, -2, 4], [0.5, 3, 20]
    return tuple(torch.tensor(row, dtype=torch.double, requires_grad=grad) for row in rows)


def with_gradients(f):
    inputs = arguments()
    result = f(*inputs)
    return result, torch.autograd.grad(result.sum(), inputs)


@drawing
def test_gradcheck(f):
    x, loc, kappa = arguments()
    assert gradcheck(f, (x, loc, kappa), check_batched_grad=f is not seeded_rsample)
    assert gradcheck(lambda x, loc, kappa: f(x[:, None, None], loc[1], kappa), (x, loc, kappa))


def test_log_prob_has_second_derivatives():
    assert gradgradcheck(METHODS["log_prob"], arguments())


@drawing
@pytest.mark.parametrize("place", range(3))
def test_a_second_derivative_is_right_or_raises(f, place):
    def gradient(one):
        inputs = [one if k == place else each for k, each in enumerate(arguments(grad=False))]
        return torch.autograd.grad(f(*inputs).sum(), one, create_graph=True)[0] + one

    try:
        assert gradcheck(gradient, arguments()[place], atol=1e-4)
    except NotImplementedError as error:
        assert "higher derivative" in str(error)  # noqa: PT017


@drawing
def test_a_forward_derivative_raises(f):
    x, loc, kappa = arguments(grad=False)

    def pushed(kappa):
        return torch.func.jvp(lambda k: f(x, loc, k), (kappa,), (torch.ones_like(kappa),))

    with pytest.raises(NotImplementedError):
        pushed(kappa)
    with forward_ad.dual_level(), pytest.raises(NotImplementedError):
        f(x, loc, forward_ad.make_dual(kappa, torch.ones_like(kappa)))
    torch.compiler.reset()
    with pytest.raises(RuntimeError, match=r"jvp|forward"):
        torch.compile(pushed, backend="aot_eager")(kappa)


@pytest.mark.parametrize("name", _operator.FUNCTIONS)
def test_opcheck(name):
    x, loc, kappa = arguments(grad=name in _derivatives.PARTIALS)
    of_kappa = name in ("circular_variance", "resultant", "resultant_dkappa", "entropy")
    inputs = [kappa] if of_kappa else [x, kappa] if name == "ppf" else [x, kappa, loc]
    inputs = [each.detach().expand(2, 3).T.requires_grad_(each.requires_grad) for each in inputs]
    if name == "wrapped":
        inputs[2] = torch.full((3, 2), 3.0, dtype=torch.double)
    assert set(torch.library.opcheck(_operator.operator, (name, inputs)).values()) == {"SUCCESS"}


@methods
def test_func_grad_and_vmap(f):
    result, gradients = with_gradients(f)
    x, loc, kappa = arguments(grad=False)
    assert_close(torch.vmap(f)(x, loc, kappa), result)
    assert_close(torch.vmap(torch.func.grad(f, (0, 1, 2)))(x, loc, kappa), gradients)
    across = torch.vmap(f, (None, None, 1))(x, loc, torch.stack([kappa, 2 * kappa], 1))
    assert_close(across, torch.stack([result, f(x, loc, 2 * kappa)]))


def test_vmap_draws_as_it_is_told():
    def draw(kappa):
        return VonMises(0.0, kappa).rsample()

    kappa = torch.full((50,), 2.0)
    assert torch.vmap(draw, randomness="same")(kappa).unique().numel() == 1
    assert torch.vmap(torch.func.grad(draw), randomness="different")(kappa).unique().numel() == 50


@methods
def test_it_compiles_whole(f):
    torch.compiler.reset()
    compiled = torch.compile(f, fullgraph=True, backend="aot_eager")
    assert_close(with_gradients(compiled), with_gradients(f))
    assert_close(compiled(*arguments(grad=False)), f(*arguments(grad=False)))


@methods
def test_compiled_transforms_are_right(f):
    torch.compiler.reset()
    gradient = torch.func.grad(lambda *inputs: f(*inputs).sum(), (0, 1, 2))
    assert_close(
        torch.compile(torch.vmap(f), fullgraph=True, backend="aot_eager")(*arguments()),
        f(*arguments()),
    )
    compiled = torch.compile(gradient, fullgraph=True, backend="aot_eager")
    assert_close(compiled(*arguments(grad=False)), with_gradients(f)[1])


@pytest.mark.skipif(torch.__version__ < "2.8", reason="compiling a whole step needs PyTorch 2.8")
def test_a_training_step_compiles_with_the_default_back_end():
    def step(x, loc, kappa):
        dist = VonMises(loc.float(), kappa.float()).expand((4, 3))
        return dist.log_prob(dist.rsample()) + dist.cdf(x.float()) + dist.sample()

    torch.manual_seed(1)
    expected = with_gradients(step)
    with torch._inductor.config.patch(fallback_random=True):
        compiled = torch.compile(step, fullgraph=True)
        torch.manual_seed(1)
        assert_close(with_gradients(compiled), expected, rtol=1e-4, atol=1e-5)


def test_it_goes_inside_other_distributions():
    loc, kappa, x = torch.tensor([[-1.0, 2.0]] * 3), torch.tensor([2.0, 5.0]), torch.zeros(3)
    ours, theirs = VonMises(loc, kappa), distributions.VonMises(loc, kappa)
    assert isinstance(ours, distributions.VonMises)
    joint = distributions.Independent(ours, 1)
    assert_close(joint.log_prob(loc), theirs.log_prob(loc).sum(1))
    assert joint.rsample((4,)).shape == (4, 3, 2)
    assert distributions.kl_divergence(joint, joint).shape == joint.entropy().shape == (3,)

    weights = distributions.Categorical(torch.tensor([[0.25, 0.75]] * 3))
    mixture = distributions.MixtureSameFamily(weights, ours)
    assert_close(mixture.log_prob(x), distributions.MixtureSameFamily(weights, theirs).log_prob(x))
    assert mixture.cdf(x + 4).tolist() == [1, 1, 1]
    assert mixture.expand((5, 3)).sample((4,)).shape == (4, 5, 3)


def test_expanding_and_copying_keep_the_class():
    dist = VonMises(torch.zeros(3), 0.0, validate_args=False)
    for other in (dist.expand((2, 3)), copy.deepcopy(dist), pickle.loads(pickle.dumps(dist))):
        assert type(other) is VonMises
        assert other.rsample().unique().numel() == other.entropy().numel() == other.loc.numel()


@pytest.mark.parametrize("dtype", [torch.float16, torch.bfloat16, torch.float32, torch.float64])
def test_types_and_shapes_are_pytorchs(dtype):
    scalar, vector = torch.tensor(1.0, dtype=torch.double), torch.ones(2, dtype=dtype)
    for loc, x in ((scalar, vector), (vector, scalar), (vector, vector.float()), (vector[:0],) * 2):
        got, expected = VonMises(loc, 2.0).cdf(x), x - loc
        assert (got.dtype, got.shape) == (expected.dtype, expected.shape)
    assert VonMises(3 * vector, 0.1).sample((9999,)).double().abs().max() <= torch.pi


def test_any_layout_is_read_rightly():
    x = torch.linspace(-3, 3, 12, dtype=torch.double).reshape(3, 4)
    dist = VonMises(torch.tensor(0.5, dtype=torch.double), 2.0)
    negated = torch.complex(x, x).conj().imag
    assert negated.is_neg()
    assert torch.equal(dist.cdf(negated), dist.cdf(-x))
    assert torch.equal(dist.cdf(x.T[::2]), dist.cdf(x).T[::2])
    with torch.inference_mode():
        assert dist.cdf(x[:1].expand(5, 4)).add_(1).shape == (5, 4)


def test_results_return_to_the_device():
    with torch._subclasses.FakeTensorMode():  # which needs no GPU
        x = torch.empty(3, device="cuda")
        dist = VonMises(x, x, validate_args=False)
        for result in (dist.cdf(x), dist.icdf(x), dist.rsample(), dist.entropy(), dist.variance):
            assert (result.device, result.dtype) == (x.device, x.dtype)


def test_samples_follow_the_seed():
    def draw(seed):
        torch.manual_seed(seed)
        return VonMises(torch.tensor(1.0, requires_grad=True), 2.0).sample((5,))

    assert torch.equal(draw(1), draw(1))
    assert not torch.equal(draw(1), draw(2))
    assert not draw(1).requires_grad


def work(batch):
    return VonMises(0.5, 2.0).cdf(torch.linspace(-3, 3, 200_000))


@pytest.mark.filterwarnings("ignore:.*(fork|worker processes).*")
def test_a_forked_data_loader_works_after_threads():
    expected = work(None)
    loader = torch.utils.data.DataLoader(
        range(4), num_workers=2, collate_fn=work, multiprocessing_context="fork", timeout=60
    )
    assert [torch.equal(each, expected) for each in loader] == [True] * 4


def test_pytorchs_limit_on_threads_is_passed_on():
    program = """
import coscos, torch
from coscos.torch import VonMises, _operator
_operator.FUNCTIONS["entropy"] = lambda kappa: 0 * kappa + coscos.get_threads()
torch.get_num_threads = lambda: 1  # as if its runtime were not ours
print(int(VonMises(0.0, 1.0).entropy()), coscos.get_threads())"""
    environment = os.environ | {"OMP_NUM_THREADS": "2"}
    output = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert output.split() == ["1", str(min(2, len(os.sched_getaffinity(0))))]


@drawing
@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_a_result_can_be_changed_in_place(f, dtype):
    def shifted(*inputs):
        return f(*(each.to(dtype) for each in inputs)).add_(1)

    assert_close(with_gradients(shifted)[1], with_gradients(f)[1], rtol=1e-4, atol=1e-5)


def test_each_result_is_free_to_change_in_place():
    x, loc, kappa = arguments()
    dist = VonMises(loc, kappa)
    divergence = distributions.kl_divergence(dist, VonMises(x, x))
    for result in (dist.entropy(), dist.variance, dist.rsample(), divergence):
        assert torch.autograd.grad(result.mul_(2).sum(), kappa)[0].isfinite().all()


def test_training_does_not_import_the_compiler():
    program = """
import sys, torch
from coscos.torch import VonMises
dist = VonMises(0.5, torch.tensor(2.0, requires_grad=True))
dist.log_prob(dist.rsample()).add(dist.cdf(torch.tensor(1.0))).backward()
print("torch._dynamo" in sys.modules)
step = torch.compile(lambda k: VonMises(0.5, k).log_prob(k), fullgraph=True, backend="aot_eager")
kappa = torch.tensor(2.0, requires_grad=True)
step(kappa).backward()
print(round(float(kappa.grad), 4))"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    slope = math.cos(1.5) - 2 * math.sin(1.5) - special.i1(2) / special.i0(2)
    assert output.split() == ["False", str(round(slope, 4))]


def test_a_traced_log_prob_takes_new_values():
    f, (x, loc, kappa) = METHODS["log_prob"], arguments(grad=False)
    traced = make_fx(lambda x, k: VonMises(loc, k, validate_args=False).log_prob(x[:, None]))
    assert_close(traced(x, kappa)(-x, 2 * kappa), f(-x[:, None], loc, 2 * kappa))
