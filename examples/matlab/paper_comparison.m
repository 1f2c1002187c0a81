% The paper's experiment: Costa's closed forms C1 and C2 vs. integral, over
% random intervals. coscos's exact method is there too.
count = 300;
lower = 200 * rand(count, 1) - 100;
upper = 200 * rand(count, 1) - 100;

f = @(x) cos(cos(x));
start = tic;
right = arrayfun(@(a, b) sign(b - a) * integral(f, min(a, b), max(a, b), ...
                                                'AbsTol', 1e-11, 'RelTol', 1e-13), lower, upper);
fprintf('%-8s %12s %12s %12s\n', 'method', 'mean error', 'max error', 'seconds');
fprintf('%-8s %12s %12s %12.2g\n', 'integral', '', '', toc(start));

for method = {'c1', 'c2', 'exact'}
  start = tic;
  values = coscos.integrate(lower, upper, 'method', method{1});
  seconds = toc(start);
  errors = abs(values - right);
  fprintf('%-8s %12.3g %12.3g %12.2g\n', method{1}, mean(errors), max(errors), seconds);
  assert(max(errors) <= coscos.error_bound(method{1}) + 1e-9);
end
