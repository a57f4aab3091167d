package inspection

import (
	"math"
	"slices"
)

// sample holds two monotone functions of the time u at which a defect or a hidden failure arises.
type sample struct {
	arisen float64 // D(u), the chance that it has arisen by u
	fails  float64 // A(u), the chance that one which arises at u ends in a failure
}

// integrals are taken over u.
type integrals struct {
	arisen   float64 // ∫D du
	standing float64 // ∫D·(1 - A)du
	failed   float64 // ∫A dD
}

// The five-point Gauss-Lobatto rule on [0, 1]. It takes in both ends, so it cannot miss a step in a monotone function.
var (
	lobattoNodes   = [5]float64{0, 0.17267316464601143, 0.5, 0.8273268353539886, 1}
	lobattoWeights = [5]float64{1.0 / 20, 49.0 / 180, 16.0 / 45, 49.0 / 180, 1.0 / 20}
	lobattoSlopes  = differentiationMatrix(lobattoNodes)
)

// differentiationMatrix gives the slope, at each node, of the polynomial through the values at all of them.
func differentiationMatrix(nodes [5]float64) (matrix [5][5]float64) {
	products := [5]float64{1, 1, 1, 1, 1}
	for i, x := range nodes {
		for j, other := range nodes {
			if j != i {
				products[i] *= x - other
			}
		}
	}
	for i, x := range nodes {
		for j, other := range nodes {
			if j != i {
				matrix[i][j] = products[i] / products[j] / (x - other)
				matrix[i][i] -= matrix[i][j]
			}
		}
	}
	return matrix
}

// panel is one piece of the range.
type panel struct {
	from, to float64
	samples  [5]sample
	value    integrals
	error    integrals // the difference from Simpson's rule, which is far above the value's own error
}

func newPanel(f func(float64) sample, from, to float64, first, last sample) panel {
	p := panel{from: from, to: to, samples: [5]sample{0: first, 4: last}}
	width := to - from
	for i := 1; i < 4; i++ {
		p.samples[i] = f(from + width*lobattoNodes[i])
	}
	for i, s := range p.samples {
		slope := 0.0
		for j, other := range p.samples {
			slope += lobattoSlopes[i][j] * (other.arisen - first.arisen)
		}
		p.value.arisen += lobattoWeights[i] * width * s.arisen
		p.value.standing += lobattoWeights[i] * width * s.arisen * (1 - s.fails)
		p.value.failed += lobattoWeights[i] * s.fails * slope
	}
	middle := p.samples[2]
	simpson := func(g func(sample) float64) float64 { return width * (g(first) + 4*g(middle) + g(last)) / 6 }
	early := middle.arisen - first.arisen
	late := last.arisen - middle.arisen
	failed := (first.fails*(3*early-late) + 4*middle.fails*(early+late) + last.fails*(3*late-early)) / 6
	p.error = integrals{
		arisen:   math.Abs(p.value.arisen - simpson(func(s sample) float64 { return s.arisen })),
		standing: math.Abs(p.value.standing - simpson(func(s sample) float64 { return s.arisen * (1 - s.fails) })),
		failed:   math.Abs(p.value.failed - failed),
	}
	return p
}

// integrate is globally adaptive quadrature from 0 to end: it halves the worst panel until none matters. The
// breaks are places at which either function may jump or have a corner; those outside the range are ignored.
func integrate(f func(float64) sample, end float64, breaks ...float64) integrals {
	const (
		tolerance  = 2e-6 // of a panel's error, as a share of the whole integral
		mostSplits = 80
	)
	panels := firstPanels(f, end, breaks)
	for splits := 0; ; splits++ {
		var total integrals
		for i := range panels {
			total.arisen += panels[i].value.arisen
			total.standing += panels[i].value.standing
			total.failed += panels[i].value.failed
		}
		worst := -1
		largest := tolerance
		for i := range panels {
			e := panels[i].error
			share := max(
				e.arisen/(total.arisen+1e-100),
				e.standing/(total.standing+1e-12*total.arisen+1e-100),
				e.failed/(math.Abs(total.failed)+1e-10),
			)
			if share > largest {
				worst = i
				largest = share
			}
		}
		if worst < 0 || splits == mostSplits {
			total.failed = max(0, min(1, total.failed))
			return total
		}
		p := panels[worst]
		middle := (p.from + p.to) / 2
		panels[worst] = newPanel(f, p.from, middle, p.samples[0], p.samples[2])
		panels = append(panels, newPanel(f, middle, p.to, p.samples[2], p.samples[4]))
	}
}

// firstPanels cuts the range just before and just after each break, so that a jump lies in a panel of no weight.
func firstPanels(f func(float64) sample, end float64, breaks []float64) []panel {
	cuts := []float64{end}
	for _, at := range breaks {
		cuts = append(cuts, at-1e-12*end, at+1e-12*end)
	}
	slices.Sort(cuts)
	panels := make([]panel, 0, 16)
	from := 0.0
	first := f(from)
	for _, to := range cuts {
		if to > from && to <= end {
			last := f(to)
			panels = append(panels, newPanel(f, from, to, first, last))
			from = to
			first = last
		}
	}
	return panels
}
