function value = upper_limit(varargin)
%UPPER_LIMIT The upper limit that gives a wanted integral of cos(cos x).
%   VALUE = coscos.upper_limit(LOWER, AREA) is the limit for which
%   coscos.integrate(LOWER, VALUE) is AREA. It is single if an input is.
%
%   VALUE = coscos.upper_limit(LOWER, AREA, 'method', METHOD) takes 'exact',
%   'fast', or Costa's closed forms 'c1' and 'c2'.
%
%   Example:
%     coscos.upper_limit(0, [1 2])
%
%   See also coscos.integrate.
value = coscos_mex('upper_limit', varargin{:});
end
