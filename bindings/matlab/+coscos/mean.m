function value = mean(varargin)
%MEAN The mean of a sinusoidal composite over an interval.
%   VALUE = coscos.mean(LOWER, UPPER, NAME, VALUE, ...) is the integral over
%   UPPER - LOWER, and the integrand itself where the limits are equal. It
%   takes the names of coscos.integrate, and computes in double.
%
%   Example:
%     coscos.mean(0, pi, 'depth', 0:3)  % besselj(0, 0:3)
%
%   See also coscos.integrate, coscos.expectation.
value = coscos_mex('mean', varargin{:});
end
