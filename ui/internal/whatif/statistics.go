package whatif

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"overhaul/ui/internal/report"
)

// spread sums up a sample.
type spread struct {
	Mean   float64 `json:"mean"`
	SD     float64 `json:"sd"`
	Min    float64 `json:"min"`
	P05    float64 `json:"p05"`
	Median float64 `json:"median"`
	P95    float64 `json:"p95"`
	Max    float64 `json:"max"`

	sorted []float64
}

// spreadOf leaves out what is not finite, and returns nil if that is all.
func spreadOf(sample []float64) *spread {
	sorted := slices.DeleteFunc(slices.Clone(sample), func(x float64) bool { return !finite(x) })
	if len(sorted) == 0 {
		return nil
	}
	slices.Sort(sorted)
	s := &spread{Min: sorted[0], Max: sorted[len(sorted)-1], sorted: sorted}
	s.Mean, s.SD = stat.MeanStdDev(sorted, nil)
	s.SD, s.P05, s.Median, s.P95 = orZero(s.SD), s.quantile(0.05), s.quantile(0.5), s.quantile(0.95)
	return s
}

func (s *spread) quantile(p float64) float64 { return stat.Quantile(p, stat.Empirical, s.sorted, nil) }

// orZero reads a statistic of something that does not vary as 0.
func orZero(x float64) float64 {
	if !finite(x) {
		return 0
	}
	return x
}

// histogram bins a sample at round values. The last thousandth at either end joins the outer bins.
func (s *spread) histogram(x report.Axis, of string) *report.Chart {
	low, high := s.quantile(0.001), s.quantile(0.999)
	width := report.RoundStep(max((high-low)/36, 1e-6*math.Abs(high)))
	first := math.Floor(low / width)
	bins := report.Series{Shape: report.Columns, Role: report.Main}
	for i := range max(2, int(math.Floor(high/width)-first)+1) {
		bins.X, bins.Y = append(bins.X, (first+float64(i)+0.5)*width), append(bins.Y, 0)
	}
	for _, v := range s.sorted {
		bins.Y[int(max(0, min(math.Floor(v/width)-first, float64(len(bins.Y)-1))))] += 1 / float64(len(s.sorted))
	}
	return &report.Chart{
		X: x, Y: report.Axis{Name: "Share of " + of, Percent: true, Zero: true}, Series: []report.Series{bins},
		Read: func(_, i int) report.Reading {
			return report.Reading{Text: x.Text(bins.X[i]-width/2) + " to " + x.Text(bins.X[i]+width/2) + ": " + report.Percent(bins.Y[i]) + " of " + of}
		},
	}
}

// regression is a cost as a constant plus a coefficient times each input over its nominal value.
type regression struct {
	Intercept    float64   `json:"intercept"`
	Coefficients []float64 `json:"coefficients"`
	RSquared     float64   `json:"r_squared"`
}

// regress fits by least squares on centred columns. It returns nil if the draws cannot settle the fit.
func regress(inputs [][]float64, cost []float64) *regression {
	mean, variance := stat.MeanVariance(cost, nil)
	k := len(inputs)
	if len(cost) <= k+1 || !finite(variance) {
		return nil
	}
	among, with := mat.NewSymDense(k, nil), mat.NewVecDense(k, nil)
	for i := range inputs {
		with.SetVec(i, stat.Covariance(inputs[i], cost, nil))
		for j := range i + 1 {
			among.SetSym(i, j, stat.Covariance(inputs[i], inputs[j], nil))
		}
		if among.At(i, i) == 0 {
			among.SetSym(i, i, 1) // an input that never moved explains nothing
		}
	}
	var factored mat.Cholesky
	var slopes mat.VecDense
	if !factored.Factorize(among) || factored.SolveVecTo(&slopes, with) != nil {
		return nil
	}
	r := &regression{Intercept: mean, Coefficients: slopes.RawVector().Data, RSquared: min(1, orZero(mat.Dot(&slopes, with)/variance))}
	for i, slope := range r.Coefficients {
		r.Intercept -= slope * stat.Mean(inputs[i], nil)
	}
	return r
}
