// Package degradation forecasts a condition reading, and gives the distribution of the time at which it reaches
// a limit: the remaining useful life. Times and values may be in any unit, and unevenly spaced.
//
// The method is Bayesian model averaging. Every model has the form
//
//	reading(t) = baseline + slope·t + rise·g(t) + noise(t)
//
// where the curve g is 0 until an onset, and then linear or exponential. The noise is white, AR(1), or a Wiener
// process under white noise, and may grow with the level. The three coefficients and the size of the noise are
// integrated in closed form (conjugate normal-inverse-gamma), and the onset and the growth rate on an adaptive
// grid. The same input always gives the same forecast.
//
// [Learn] turns earlier units into a [Prior]. [Fit] makes a [Forecast], and [Forecast.Crossing] dates a limit.
package degradation
