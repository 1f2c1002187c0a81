function octave_ratios()
% The Octave package on one thread vs. what an Octave user would write
% instead. The two sides of each ratio take turns, and the medians are compared.
coscos.set_threads(1);
warning('off', 'Octave:quadgk:warning-termination');  % at integral's own tolerance
fprintf('| case | ours, ns | peer, ns | ratio |\n|---|---|---|---|\n');

count = 1e6;
lower = 200 * rand(count, 1) - 100;
upper = 200 * rand(count, 1) - 100;
ours = {@() coscos.integrate(lower, upper), count, 5};
assert(median(abs(c2(upper) - c2(lower) - ours{1}())) < 1e-5);
compare('Octave, 1e6 intervals vs. C2 as a formula', ours, {@() c2(upper) - c2(lower), count, 1});
each = @(k) integral(@(x) cos(cos(x)), min(lower(k), upper(k)), max(lower(k), upper(k)));
compare('Octave, 1e6 intervals vs. integral', ours, {@() arrayfun(each, 1:30), 30, 1});

theta = pi / 6;
sigma = pi / 18;
ours = {@() coscos.correlation(100, theta, sigma), 1, 500};
assert(norm(trapezoid(100, theta, sigma) - ours{1}(), 1) < 1e-10);
compare('Octave, one line of 100 vs. a trapezoid rule', ours, ...
        {@() trapezoid(100, theta, sigma), 1, 50});
assert(norm(by_powers(100, theta, sigma) - ours{1}(), 1) < 1e-10);
compare('Octave, one line of 100 vs. that rule by cumprod', ours, ...
        {@() by_powers(100, theta, sigma), 1, 50});
assert(norm(adaptive(100, theta, sigma) - ours{1}(), 1) < 1e-5);
compare('Octave, one line of 100 vs. integral', ours, {@() adaptive(100, theta, sigma), 1, 1});
end

function compare(label, ours, peer)
times = zeros(9, 2);
for turn = 1:size(times, 1)
  times(turn, :) = [nanoseconds(ours{:}), nanoseconds(peer{:})];
end
middle = median(times);
figures = arrayfun(@rounded, [middle, middle(2) / middle(1)], 'UniformOutput', false);
fprintf('| %s | %s | %s | %s |\n', label, figures{:});
end

function text = rounded(value)
text = sprintf('%#.2g', value);  % A third digit would be noise.
if value >= 9.95
  text = regexprep(sprintf('%.0f', str2double(text)), '(\d)(?=(\d{3})+$)', '$1,');
end
end

function time = nanoseconds(call, results, repeats)
start = tic;
for k = 1:repeats
  result = call();
end
time = toc(start) / repeats / results * 1e9;
end

function F = c2(x)
j0 = besselj(0, 1);
ka = 2 * (cos(1) - j0) / (cos(1) - sin(1));
kb = (1 - j0) / (1 - sin(1));
c = cos(x);
F = ((ka - kb) / 2 * cos(2 * x) + (ka + kb) / 2) .* (sin(1) * c - sin(c)) ./ sin(x) + j0 * x;
end

% The fewest equal steps that are good to about 1e-12.
function [sines, weights] = rule(M, theta, sigma)
depth = pi * (M - 1);
step = 2 * pi / ((depth + 5 * depth ^ (1 / 3)) * sigma + 7.4);
t = step * (-ceil(7.2 / step):ceil(7.2 / step));
weights = exp(-t' .^ 2 / 2) * step / sqrt(2 * pi);
sines = sin(theta + sigma * t);
end

function R = trapezoid(M, theta, sigma)
[sines, weights] = rule(M, theta, sigma);
column = exp(1i * pi * (0:M - 1)' * sines) * weights;
R = toeplitz(column, column');
end

function R = by_powers(M, theta, sigma)
[sines, weights] = rule(M, theta, sigma);
step = exp(1i * pi * sines);
column = [1; cumprod(step(ones(M - 1, 1), :)) * weights];
R = toeplitz(column, column');
end

function R = adaptive(M, theta, sigma)
f = @(t, k) exp(1i * pi * k * sin(theta + sigma * t) - t .^ 2 / 2) / sqrt(2 * pi);
column = arrayfun(@(k) integral(@(t) f(t, k), -8, 8), (0:M - 1)');
R = toeplitz(column, column');
end
