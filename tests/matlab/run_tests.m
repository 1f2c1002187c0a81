function run_tests(root, expected)
% The tests of the package, in what MATLAB and Octave share. The package is on
% the path, ROOT is the checkout, and EXPECTED is the output of expected.cpp.
tests = localfunctions();
tests = tests(strncmp(cellfun(@func2str, tests, 'UniformOutput', false), 'test_', 5));
failed = 0;
for k = 1:numel(tests)
  try
    tests{k}(struct('root', root, 'expected', expected));
  catch failure
    failed = failed + 1;
    fprintf('%s, line %d: %s\n', func2str(tests{k}), failure.stack(end - 1).line, failure.message);
  end
end
fprintf('%d passed, %d failed\n', numel(tests) - failed, failed);
assert(failed == 0 && ~isempty(tests));
end

function near(got, right, tolerance)
assert(isequal(size(got), size(right)) && all(abs(got(:) - right(:)) <= tolerance(:)));
end

function refused(identifier, text, call)
try
  call();
catch failure
  assert(strcmp(failure.identifier, ['coscos:' identifier]), '%s', failure.message);
  assert(~isempty(strfind(failure.message, text)), '%s', failure.message);
  return
end
error('nothing was refused; expected "%s"', text);
end

% A row of cells for each line of a table of right values.
function rows = cases(given, name)
lines = strsplit(strtrim(fileread(fullfile(given.root, 'tests', 'data', name))), newline);
rows = cellfun(@(line) strsplit(line, ','), lines(2:end)', 'UniformOutput', false);
rows = vertcat(rows{:});
end

function test_correlations_match_mpmath(given)
rows = cases(given, 'correlations.csv');
for k = 1:size(rows, 1)
  p = str2double(rows(k, 2:end));
  R = coscos.correlation(abs(p(3:4)) + 1, p(5), p(6), p(7), p(8), 'density', rows{k, 1}, ...
                         'spacing', p(1:2));
  entry = R(1 + max(p(3), 0) + p(4) * (abs(p(3)) + 1), 1 + max(-p(3), 0));
  near(entry, complex(p(9), p(10)), 16 * eps * (1 + 2 * pi * norm(p(1:2) .* p(3:4))));
end
end

function test_the_bits_are_those_of_cpp(given)
x = (-20000:20000)' / 4096;
f = {'outer', 'expi', 'inner', 'sin', 'amplitude', 2, 'depth', 3 * x, 'frequency', 4, ...
     'phase', 5, 'carrier', 6, 'offset', 7};
got = {coscos.integrate(1, x, 'method', 'c2'), coscos.integrate(1, single(x)), ...
       coscos.upper_limit(1, x, 'method', 'c2'), ...
       coscos.antiderivative(x), coscos.derivative(x, 'method', 'c1'), ...
       coscos.integrate(x, 1, f{:}), coscos.mean(x, 1, f{:}), ...
       coscos.expectation(x, 0.5, f{:}, 'density', 'laplace'), ...
       coscos.vonmises.probability(x, 1, 3, 0.5)};
for name = {'pdf', 'logpdf', 'cdf', 'sf', 'logcdf', 'logsf', 'ppf', 'isf'}
  got{end + 1} = feval(['coscos.vonmises.' name{1}], abs(x) / 8, 3, 0.5);
end
R = coscos.correlation([3 2], reshape(x(1:40000), 2, []), 0.25, 0.5, 0.125, 'power', [2; 3], ...
                       'spacing', [0.5 0.75], 'density', 'uniform');
got{end + 1} = permute(R, [2 1 3]);  % by rows

file = fopen(given.expected);
closer = onCleanup(@() fclose(file));
for k = 1:numel(got)
  numbers = double(got{k}(:));
  if ~isreal(numbers)
    numbers = reshape([real(numbers) imag(numbers)]', [], 1);
  end
  assert(isequal(typecast(numbers, 'uint64'), fread(file, numel(numbers), '*uint64')), 'call %d', k);
end
assert(isempty(fread(file, 1)));
end

function test_sizes_expand(~)
got = coscos.integrate(0, [pi 2 * pi], 'depth', [0; 1], 'amplitude', cat(3, 1, -3));
near(got, [1; besselj(0, 1)] .* [pi 2 * pi] .* cat(3, 1, -3), 1e-13);
x = (1:300)';
near(coscos.integrate(x, 1:200), coscos.antiderivative(1:200) - coscos.antiderivative(x), 1e-12);
near(coscos.derivative(eye(2)), cos(cos(eye(2))), 4 * eps);
end

function test_empty_arrays_keep_their_size(~)
near(coscos.integrate([], 1), [], 0);
near(coscos.mean(zeros(0, 1), 1:3, 'outer', 'expi'), zeros(0, 3), 0);
near(coscos.vonmises.cdf(int8(zeros(2, 0, 3)), 1), zeros(2, 0, 3), 0);
near(coscos.correlation(3, zeros(1, 0), 0.1), zeros(3, 3, 0), 0);
end

function test_the_batch_comes_after_the_matrix(~)
angles = reshape(1:6, 2, 3) / 7;
R = coscos.correlation(4, angles, 0.1);
near(size(R), [4 4 2 3], 0);
near(R(:, :, 2, 3), coscos.correlation(4, angles(2, 3), 0.1), 0);
near(coscos.correlation(4, angles(:), 0.1), R(:, :, :), 0);
near(coscos.correlation(4, angles(:)', 0.1), R(:, :, :), 0);
near(coscos.correlation(4, angles, 0.1, 'power', [2; 3]), ...
     squeeze(2 * R(:, :, 1, :) + 3 * R(:, :, 2, :)), 1e-14);
near(coscos.correlation(4, angles(1, :), 0.1, 'power', 2), squeeze(2 * R(:, :, 1, :)), 0);
a = exp(1i * pi * (0:3)' * sin(0.5) * cos(0.2));
near(coscos.correlation(int8(4), 0.5, 0, 'Elevation', 0.2), a * a', 1e-14);
assert(all(all(isnan(coscos.correlation(2, 0, -1)))));
end

function test_cluster_dim_chooses_what_is_summed(~)
angles = reshape(1:24, 2, 3, 4) / 25;
R = coscos.correlation(3, angles, 0.1);
for dim = 1:3
  near(coscos.correlation(3, angles, 0.1, 'power', 2, 'cluster_dim', dim), ...
       squeeze(2 * sum(R, dim + 2)), 1e-14);
end
near(coscos.correlation(3, angles, 0.1, 'power', 2, 'cluster_dim', 5), 2 * R, 0);
near(coscos.correlation(3, angles, 0.1, 'power', [2; 4], 'cluster_dim', 0), ...
     R .* reshape([2 4], 1, 1, 2), 0);
near(coscos.correlation(3, angles(1, :, 1), 0.1, 'power', [1 2 3], 'cluster_dim', 2), ...
     coscos.correlation(3, angles(1, :, 1)', 0.1, 'power', [1; 2; 3]), 0);
for bad = {-1, 1.5, [1 2], NaN}
  refused('value', 'cluster_dim', @() coscos.correlation(3, 0, 0.1, 'cluster_dim', bad{1}));
end
end

function test_an_empty_optional_argument_means_its_default(~)
right = coscos.correlation(4, 0.5, 0.1);
near(coscos.correlation(4, 0.5, 0.1, [], []), right, 0);
near(coscos.correlation(4, 0.5, 0.1, 'power', [], 'spacing', [], 'density', []), right, 0);
near(coscos.vonmises.cdf(1, 2, []), coscos.vonmises.cdf(1, 2), 0);
near(coscos.integrate(0, 1, 'depth', 3, 'depth', [], 'method', []), coscos.integrate(0, 1), 0);
near(coscos.vonmises.cdf(1, 2, zeros(1, 0)), zeros(1, 0), 0);
end

function test_the_fast_method_is_within_its_bound(~)
miss = abs(coscos.integrate(0, 1, 'method', 'fast') - 0.6597810536012219599);
assert(miss > 1e-12 && miss < coscos.error_bound('fast'));
end

function test_names_take_any_case_and_either_string(~)
right = coscos.integrate(0, 1, 'outer', 'sin', 'depth', 2);
near(coscos.integrate(0, 1, "OUTER", "Sin", 'depth', 9, 'Depth', 2), right, 0);
near(coscos.vonmises.cdf(0.75, 50, 'LOC', 1), 0.03931556815087087, 1e-15);
near(coscos.vonmises.cdf(0.75, 'loc', 1, 'kappa', 50), 0.03931556815087087, 1e-15);
end

function test_single_is_kept_as_in_python(~)
x = single([1 2]);
for got = {coscos.integrate(0, x), coscos.integrate(x, x, 'depth', 1), coscos.derivative(x), ...
           coscos.integrate([true false], x)}
  assert(isa(got{1}, 'single'));
end
for got = {coscos.integrate([0 0], x), coscos.integrate(0, x, 'depth', 2), coscos.mean(0, x), ...
           coscos.vonmises.pdf(x, 1)}
  assert(isa(got{1}, 'double'));
end
assert(coscos.integrate(0, Inf, 'depth', 1) == Inf && isnan(coscos.integrate(0, Inf, 'depth', 2)));
end

function test_integers_and_logicals_are_converted(~)
for kind = {'logical', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64'}
  got = coscos.integrate(feval(kind{1}, [0 1]), feval(kind{1}, 1));
  assert(isa(got, 'double'));
  near(got, [0.6597810536012219599 0], 4 * eps);
end
near(coscos.derivative(int16(-3)), cos(cos(3)), 4 * eps);
end

function test_what_is_not_real_numbers_is_named(~)
for row = {1i, 'complex'; complex(1, 0), 'complex'; sparse(1), 'sparse'; sparse(true), 'sparse'
           {1}, 'a cell'; 'one', 'text'; "one", 'text'; struct(), 'of class struct'
           @sin, 'of class'}'
  refused('type', ['upper is ' row{2}], @() coscos.integrate(single(0), row{1}));
  refused('type', ['depth is ' row{2}], @() coscos.integrate(0, 1, 'depth', row{1}));
  refused('type', ['loc is ' row{2}], @() coscos.vonmises.cdf(0, 1, row{1}));
  refused('type', ['antennas is ' row{2}], @() coscos.correlation(row{1}, 0, 1));
  refused('type', ['power is ' row{2}], @() coscos.correlation(2, 0, 1, 'power', row{1}));
end
refused('type', 'method is of class double', @() coscos.integrate(0, 1, 'method', 2));
end

function test_a_bad_call_is_named(~)
refused('size', 'lower is 1x2 but phase is 1x3', @() coscos.mean([1 2], 1, 'phase', 1:3));
refused('size', 'spacing is 1x3', @() coscos.correlation(2, 0, 1, 'spacing', 1:3));
refused('size', 'clusters', @() coscos.correlation(2, 0, 1, 'power', zeros(0, 1)));
refused('unknownName', '''dept''; expected one of amplitude', @() coscos.mean(0, 1, 'dept', 2));
refused('unknownName', 'scale', @() coscos.vonmises.cdf(0, 1, 'scale', 2));
refused('arguments', 'upper is missing', @() coscos.integrate(0));
refused('arguments', '''depth'' has no value', @() coscos.integrate(0, 1, 'depth'));
refused('arguments', 'argument 3', @() coscos.integrate(0, 1, 2));
refused('arguments', 'loc is given both', @() coscos.vonmises.cdf(0, 1, 2, 'loc', 2));
refused('arguments', 'call the package', @() coscos_mex());
refused('value', 'expected exact, c1, c2 or fast', @() coscos.integrate(0, 1, 'method', '%s%n'));
refused('value', 'c1 does not apply', @() coscos.expectation([], 1, 'method', 'c1'));
refused('value', 'depth(3) is 200000', @() coscos.mean(0, 1, 'depth', [1 Inf 2e5]));
refused('value', 'carrier is 1', @() coscos.mean(0, 1, 'carrier', 1, 'method', 'c2'));
for antennas = {0, -1, 2.5, NaN, Inf}
  refused('value', 'antennas', @() coscos.correlation(antennas{1}, 0, 1));
end
refused('value', 'at most 1000', @() coscos.correlation(2, 0, 1, 0, [0 1], 'spacing', 1001));
end

function test_a_result_too_large_is_refused(~)
x = zeros(1e6, 1);
refused('outOfMemory', 'lower (1000000x1), upper (1x1000000)', @() coscos.integrate(x, x'));
refused('outOfMemory', 'depth', @() coscos.mean(x, x', 'depth', reshape(x, 1, 1, []), ...
                                                 'phase', reshape(x, 1, 1, 1, [])));
refused('outOfMemory', 'azimuth (1000000x1)', @() coscos.correlation(1000, x, 0.1));
refused('outOfMemory', 'antennas', @() coscos.correlation([1e9 1e9], 0, 0.1, 'spacing', 0));
if exist('OCTAVE_VERSION', 'builtin')  % Only Octave passes these on without their elements.
  refused('outOfMemory', 'upper is 1x1000000000000', @() coscos.integrate(0, 1:1e12));
  refused('outOfMemory', 'azimuth is 1000000x1000000', @() coscos.correlation(2, eye(1e6), 0.1));
end
end

function test_the_settings_are_kept_and_change_no_bit(~)
x = linspace(-9, 9, 1e5);
right = coscos.antiderivative(x);
for name = coscos.available_backends()
  coscos.set_backend(upper(name{1}));
  assert(strcmp(coscos.get_backend(), name{1}));
  near(coscos.antiderivative(x), right, 0);
end
assert(strcmp(coscos.set_backend('automatic'), name{1}));
% No processor has both of these instruction sets.
missing = setdiff({'avx2', 'neon'}, coscos.available_backends());
refused('backend', 'unavailable', @() coscos.set_backend(missing{1}));
refused('value', 'count', @() coscos.set_threads(1.5));
assert(coscos.set_threads(1) == 0 && coscos.get_threads() == 1 && coscos.set_threads(0) == 1);
near(coscos.error_bound('C1'), 4.8918e-4, 0);
end

function test_every_function_has_help_with_an_example_that_runs(given)
folder = fullfile(given.root, 'bindings', 'matlab', '+coscos');
files = dir(fullfile(folder, '*.m'));
names = [strsplit(strtrim(coscos_mex('functions'))), strrep({files.name}, '.m', '')];
for name = unique(names)
  example = regexp(help(['coscos.' name{1}]), 'Example:(.*)See also', 'tokens', 'once');
  assert(~isempty(strfind(example{1}, name{1})), '%s', name{1});
  evalc(example{1});
end
end
