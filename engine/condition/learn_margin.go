package condition

import (
	"math"
	"slices"

	"overhaul/engine/internal/numeric"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const maxFree = 400 // probabilities, in the information matrix

// learned adds the margins to a model. Each is the wider of two: Agresti and Coull's, as if the states
// had been seen, and Wald's, from the curvature of the likelihood, which knows that they were not.
func (l *learner) learned(x []float64) *Learned {
	counts, logLikelihood := l.expectedCounts(x)
	variances, rough := l.variances(x, counts)
	rows := make([]Row, l.rows())
	for i := range rows {
		cases := floats.Sum(l.row(counts, i))
		rows[i] = Row{Chances: l.row(x, i), Cases: cases}
		for j, count := range l.row(counts, i) {
			p := (count + 2) / (cases + 4)
			agrestiCoull := numeric.Z95*math.Sqrt(p*(1-p)/(cases+4)) + math.Abs(p-rows[i].Chances[j])
			wald := numeric.Z95 * math.Sqrt(l.row(variances, i)[j])
			rows[i].Margins = append(rows[i].Margins, min(1, max(agrestiCoull, wald)))
		}
	}
	learned := &Learned{Start: rows[0], Sensor: rows[1:][:l.States], LogLikelihood: logLikelihood, Rough: rough}
	for a, oneWay := range l.OneWay {
		transitions := rows[l.transitionRow(a, 0):][:l.States]
		for s := 0; s < l.States && oneWay; s++ {
			clear(transitions[s].Margins[:s])
			if s == l.States-1 { // the worst state can only stay
				transitions[s].Margins[s] = 0
			}
		}
		learned.Transition = append(learned.Transition, transitions)
	}
	return learned
}

// variances inverts the observed information. The free probabilities are those that were drawn at all,
// each traded against the largest of its row. The slope of the log-likelihood in one is count/probability,
// so a difference of slopes gives the curvature.
func (l *learner) variances(x, counts []float64) (variances []float64, rough bool) {
	variances = make([]float64, len(x))
	var free, against []int
	for i := range l.rows() {
		largest := l.ends[i] + floats.MaxIdx(l.row(x, i))
		for j := l.ends[i]; j < l.ends[i+1]; j++ {
			if j != largest && counts[j] > 0.5 {
				free = append(free, j)
				against = append(against, largest)
			}
		}
	}
	n := len(free)
	if n == 0 || n > maxFree || n*l.work > maxLearnWork {
		return variances, n > 0
	}
	slope := func(x, counts []float64, k int) float64 {
		return counts[free[k]]/x[free[k]] - counts[against[k]]/x[against[k]]
	}
	information := mat.NewSymDense(n, nil)
	for i := range n {
		step := 1e-6 * x[free[i]]
		moved := slices.Clone(x)
		moved[free[i]] += step
		moved[against[i]] -= step
		after, _ := l.expectedCounts(moved)
		for k := i; k < n; k++ {
			information.SetSym(i, k, (slope(x, counts, k)-slope(moved, after, k))/step)
		}
	}
	var eigen mat.EigenSym
	if l.err != nil || !eigen.Factorize(information, true) {
		return variances, true
	}
	var directions mat.Dense
	eigen.VectorsTo(&directions)
	along := make([]float64, len(x))
	for d, curvature := range eigen.Values(nil) {
		clear(along)
		for k := range n {
			along[free[k]] = directions.At(k, d)
			along[against[k]] -= directions.At(k, d)
		}
		for j, length := range along {
			variances[j] += length * length / max(curvature, 1) // a flat direction leaves all of 0 to 1 open
		}
	}
	return variances, false
}
