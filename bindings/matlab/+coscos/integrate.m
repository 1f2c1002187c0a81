function value = integrate(varargin)
%INTEGRATE The integral of cos(cos x), or of another sinusoidal composite.
%   VALUE = coscos.integrate(LOWER, UPPER) is the integral of cos(cos x),
%   within 4 ULP. Sizes expand implicitly, and single is kept.
%
%   VALUE = coscos.integrate(LOWER, UPPER, NAME, VALUE, ...) is that of
%
%     amplitude * outer(depth * inner(frequency * x + phase) + carrier * x + offset)
%
%   in double, within 16 eps |amplitude| (1 + |depth|) |UPPER - LOWER|.
%
%     'outer'      'cos' (default), 'sin', or 'expi' for exp(1i * t)
%     'inner'      'cos' (default) or 'sin'
%     'amplitude', 'depth', 'frequency'  arrays; 1 by default. |depth| <= 1e5
%     'phase', 'carrier', 'offset'       arrays; 0 by default
%     'method'     'exact' (default), 'c1', 'c2' or 'fast'. Costa's closed forms
%                  'c1' and 'c2' need outer 'cos', |depth| = 1, and no carrier or
%                  offset. 'fast' takes half the time for cos(cos x) in double,
%                  within coscos.error_bound('fast'); elsewhere it is 'exact'
%
%   Example:
%     coscos.integrate(0, [1 2])
%     coscos.integrate(0, 1, 'outer', 'sin', 'inner', 'sin', 'depth', 2)
%
%   See also coscos.mean, coscos.expectation, coscos.error_bound.
value = coscos_mex('integrate', varargin{:});
end
