package condition

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	minPivot      = 1e-9  // smaller entries are rounding, and never pivots
	safePivot     = 1e-5  // smaller ones come of near-ties, and magnify rounding in all that follows
	minSlope      = 1e-13 // smaller slopes of the objective are rounding
	refactorAfter = 200   // pivots, after which the tableau is rebuilt to shed their rounding
)

// envelope solves the witness linear program of Lark's filter by the dual simplex method. Given the lower
// envelope min_u u·b of some cost vectors over the beliefs b, by how much can a further vector w undercut it?
//
//	max v - w·b   where v ≤ u·b for every u, b ≥ 0 and Σ b = 1
//
// In the dual, min z where Σ λ_u·u ≤ w + z and Σ λ = 1, w is only the right-hand side. So each w starts
// from the vertex where the one before it ended.
//
// The tableau has a row for each b_s, one for v, and one for each slack u·b - v. A row is a constant
// followed by the coefficients of the variables that are 0 at the vertex.
type envelope struct {
	states  int
	vectors [][]float64

	tableau        []float64
	nonbasic       []int // the row of each column's variable
	pivots         int   // since the tableau was built; negative when it must be built again
	illConditioned bool  // one of them was not safe
	gain           []float64
	belief         []float64
	scratch        []float64

	work int // numbers visited so far: a clock that runs the same on every machine
}

func (e *envelope) reset(states int) {
	if e.states != states {
		*e = envelope{states: states, nonbasic: make([]int, states+1), gain: make([]float64, states+1),
			belief: make([]float64, states), scratch: make([]float64, states+1), work: e.work}
	}
	e.vectors = e.vectors[:0]
	e.pivots = -1
}

func (e *envelope) add(u []float64) {
	e.vectors = append(e.vectors, u)
	e.pivots = -1
}

func (e *envelope) row(i int) []float64 { return e.tableau[i*(e.states+1):][:e.states+1] }

// build starts at the corner where the state is certain. There the variables at 0 are the other b_s
// and, in the corner's own column, the slack of the lowest vector.
func (e *envelope) build(corner int) {
	n := e.states
	lowest := 0
	for i, u := range e.vectors {
		if u[corner] < e.vectors[lowest][corner] {
			lowest = i
		}
	}
	e.tableau = append(e.tableau[:0], make([]float64, (n+1+len(e.vectors))*(n+1))...)
	certain := e.row(corner)
	v := e.row(n)
	base := e.vectors[lowest]
	for s := range n {
		e.nonbasic[s+1] = s
		e.row(s)[s+1] = 1
		certain[s+1] = -1
		v[s+1] = base[s] - base[corner]
	}
	certain[0] = 1
	certain[corner+1] = 0
	v[0] = base[corner]
	v[corner+1] = -1
	e.nonbasic[corner+1] = n + 1 + lowest
	for i, u := range e.vectors {
		slack := e.row(n + 1 + i)
		for s := range n {
			slack[s+1] = u[s] - u[corner] - v[s+1]
		}
		slack[0] = u[corner] - v[0]
	}
	e.pivots = 0
	e.illConditioned = false
	e.work += len(e.tableau)
}

// maxMargin moves towards the belief where w undercuts the envelope most, and stops early once it does so
// by more than enough. It returns the margin there, and leaves the belief in e.belief.
//
// After an unsafe pivot it checks the margin against the vectors. If that is off it starts again, and
// passes over near-ties, which moves the margin by no more than they differ.
func (e *envelope) maxMargin(w []float64, enough float64) float64 {
	margin := e.runSimplex(w, enough, minPivot)
	if !e.illConditioned {
		return margin
	}
	least := math.Inf(1)
	for _, u := range e.vectors {
		least = min(least, dot(u, e.belief))
	}
	drifted := math.Abs(least-dot(w, e.belief)-margin) > 1e-12 || math.Abs(floats.Sum(e.belief)-1) > 1e-12
	if drifted || margin <= enough && !e.dualCertifies(w, margin+1e-12) {
		margin = e.runSimplex(w, enough, safePivot)
		e.illConditioned = true
	}
	return margin
}

// runSimplex pivots until the margin is more than enough or can rise no further.
func (e *envelope) runSimplex(w []float64, enough, smallestPivot float64) float64 {
	if e.pivots < 0 || e.pivots > refactorAfter || e.illConditioned {
		e.build(floats.MinIdx(w))
	}
	n := e.states
	e.work += n * n
	copy(e.gain, e.row(n))
	for s, cost := range w {
		for j, x := range e.row(s) {
			e.gain[j] -= cost * x
		}
	}
	blandAfter := 10*n + 20
	for step := 0; e.gain[0] <= enough && step < 10*blandAfter; step++ {
		column := e.entering(step > blandAfter)
		if column == 0 {
			break
		}
		row := e.leaving(column, smallestPivot, step > blandAfter)
		if row < 0 {
			break
		}
		e.pivot(row, column)
	}
	for s := range e.belief {
		e.belief[s] = max(0, e.row(s)[0])
	}
	return e.gain[0]
}

// entering picks a column by Dantzig's rule, or by Bland's, which cannot cycle. 0 means that none gains.
func (e *envelope) entering(bland bool) int {
	best := 0
	for j := 1; j <= e.states; j++ {
		preferred := e.gain[j] > e.gain[best]
		if bland {
			preferred = e.nonbasic[j] < e.nonbasic[best]
		}
		if e.gain[j] > minSlope && (best == 0 || preferred) {
			best = j
		}
	}
	return best
}

// leaving is the ratio test: the row that first falls to 0, and of near ties the steepest, which is stablest.
func (e *envelope) leaving(column int, smallestPivot float64, bland bool) int {
	width := e.states + 1
	best, least, steepest := -1, math.Inf(1), 0.0
	for i, at := 0, 0; at < len(e.tableau); i, at = i+1, at+width {
		fall := -e.tableau[at+column]
		if fall <= smallestPivot || i == e.states {
			continue
		}
		ratio := max(0, e.tableau[at]) / fall
		if ratio < least-1e-14 || !bland && ratio <= least+1e-14 && fall > steepest {
			best, least, steepest = i, ratio, fall
		}
	}
	return best
}

func (e *envelope) pivot(leaving, column int) {
	// swap is the entering variable in terms of the leaving one and the rest.
	swap := e.scratch
	out := e.row(leaving)
	inverse := 1 / out[column]
	for j, x := range out {
		swap[j] = -x * inverse
	}
	swap[0] = max(0, swap[0])
	swap[column] = inverse
	substitute := func(row []float64) {
		weight := row[column]
		if weight != 0 {
			row[column] = 0
			for j, x := range swap {
				row[j] += weight * x
			}
		}
	}
	for at := 0; at < len(e.tableau); at += len(swap) {
		substitute(e.tableau[at:][:len(swap)])
	}
	substitute(e.gain)
	clear(out)
	out[column] = 1
	e.nonbasic[column] = leaving
	e.pivots++
	e.illConditioned = e.illConditioned || math.Abs(inverse) > 1/safePivot
	e.work += len(e.tableau)
}

// dualCertifies checks the dual solution of the last maxMargin against the vectors themselves: a mixture of them
// is nowhere above w by more than slack. It is a proof that owes nothing to the tableau's rounding.
func (e *envelope) dualCertifies(w []float64, slack float64) bool {
	mixture := e.scratch[:e.states]
	total := 0.0
	clear(mixture)
	for j := 1; j <= e.states; j++ {
		i := e.nonbasic[j] - e.states - 1
		weight := -e.gain[j]
		if i >= 0 && weight > 0 {
			total += weight
			for s, cost := range e.vectors[i] {
				mixture[s] += weight * cost
			}
		}
	}
	for s, cost := range mixture {
		if !(cost/total <= w[s]+slack) {
			return false
		}
	}
	return true
}

// witness returns a belief near which w may be needed, or nil if w is proved to be nowhere more than
// 2·slack below the envelope. The belief is valid until the next call.
func (e *envelope) witness(w []float64, slack float64) []float64 {
	for range 2 {
		if e.maxMargin(w, slack) > slack {
			break
		}
		if e.dualCertifies(w, 2*slack) {
			return nil
		}
		e.pivots = -1
	}
	return e.belief
}
