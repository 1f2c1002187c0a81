% The local scattering model of the MIMO textbooks, in one line. Their routine
% takes one quadrature for each entry of the first row, as the loop below does.
M = 100;
theta = deg2rad(30);
deviation = deg2rad(10);  % one of the books takes this in degrees
spacing = 0.5;

% The books put exp(+1i * ...) in the first row, so theirs is our conjugate.
start = tic;
R = conj(coscos.correlation(M, theta, deviation, 'spacing', spacing));
fprintf('coscos:   %.2g seconds\n', toc(start));

start = tic;
density = @(t) exp(-t .^ 2 / 2) / sqrt(2 * pi);
row = ones(1, M);
for k = 1:M - 1
  phasor = @(t) exp(2i * pi * spacing * k * sin(theta + deviation * t));
  row(k + 1) = quadgk(@(t) density(t) .* phasor(t), -9, 9, 'AbsTol', 1e-11, 'RelTol', 0);
end
by_quadrature = toeplitz(conj(row), row);
fprintf('by hand:  %.2g seconds\n', toc(start));
assert(max(abs(R(:) - by_quadrature(:))) < 1e-10);

% Most of these matrices are singular to rounding. A tiny addition to the
% diagonal lets chol accept them, and chol is far quicker than eig or sqrtm.
root = chol(R + 1e-10 * R(1, 1) * eye(M), 'lower');
draws = 20000;
channels = root * complex(randn(M, draws), randn(M, draws)) / sqrt(2);
sample = channels * channels' / draws;
fprintf('%d channels give R to %.3f\n', draws, max(abs(sample(:) - R(:))));
assert(max(abs(sample(:) - R(:))) < 6 / sqrt(draws));
