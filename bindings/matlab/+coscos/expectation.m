function value = expectation(varargin)
%EXPECTATION The mean of a sinusoidal composite under a spread.
%   VALUE = coscos.expectation(CENTRE, DEVIATION, NAME, VALUE, ...) is the
%   mean of f(X), where f is the integrand of coscos.integrate, and X has that
%   mean and standard deviation. Sizes expand implicitly.
%
%     'density'  'normal' (default), 'laplace' or 'uniform'
%
%   The other names are those of coscos.integrate, without the methods 'c1'
%   and 'c2'. The error is at most 16 eps |amplitude| (1 + |depth|). A
%   negative deviation, or a value that is not finite, gives NaN.
%
%   Example:
%     coscos.expectation(0.5, 0.1, 'outer', 'expi', 'inner', 'sin', 'depth', pi * (0:3))
%
%   See also coscos.correlation, coscos.integrate.
value = coscos_mex('expectation', varargin{:});
end
