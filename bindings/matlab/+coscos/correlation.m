function R = correlation(varargin)
%CORRELATION The spatial correlation matrices of a line or a grid of antennas.
%   R = coscos.correlation(ANTENNAS, AZIMUTH, AZIMUTH_DEVIATION) is for a line
%   of ANTENNAS antennas, whose matrix is Toeplitz. If ANTENNAS is [COLUMNS ROWS],
%   it is for a grid that is numbered along each row in turn.
%
%   R = coscos.correlation(..., ELEVATION, ELEVATION_DEVIATION) adds the other
%   angle. Angles are in radians, and deviations are standard deviations.
%
%   With h and v the horizontal and vertical distances from antenna l to
%   antenna m, in wavelengths, R(m, l) is the mean of
%
%     exp(2i * pi * (h * sin(X) * cos(Y) + v * sin(Y)))
%
%   over the azimuth X and the elevation Y. The textbooks'
%   functionRlocalscattering gives conj(R).
%
%   The angles expand implicitly. K-by-L angles give M-by-M-by-K-by-L, and a
%   row or a column of K gives M-by-M-by-K.
%
%     'density'      'normal' (default), 'laplace' or 'uniform'
%     'spacing'      in wavelengths: 0.5 by default, or [COLUMNS ROWS]
%     'power'        the power of each cluster. The clusters are summed
%     'cluster_dim'  the dimension that holds the clusters: 1 by default. With
%                    0 nothing is summed, and 'power' is a gain for each matrix
%
%   The error is at most 16 eps (1 + 2 pi hypot(h, v)) sum(abs(power)). A
%   negative deviation, or a value that is not finite, makes that matrix NaN.
%
%   Example:
%     R = coscos.correlation(100, deg2rad(30), deg2rad(10));
%     root = chol(R + 1e-10 * R(1, 1) * eye(100), 'lower');
%     channel = root * complex(randn(100, 1), randn(100, 1)) / sqrt(2);
%
%   See also coscos.expectation.
R = coscos_mex('correlation', varargin{:});
end
