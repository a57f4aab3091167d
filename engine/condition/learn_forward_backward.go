package condition

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/parallel"
)

// expectedCounts is the E step. It returns how often each probability of a model is expected to have been
// drawn, given the records, and their log-likelihood. The assets are summed in fixed batches, whatever the
// number of cores.
func (l *learner) expectedCounts(x []float64) (counts []float64, logLikelihood float64) {
	batches := min(len(l.Assets), 1+l.work/100_000, 16)
	parts := zeros(batches, len(x))
	logLikelihoods := make([]float64, batches)
	if l.err == nil {
		l.err = parallel.Each(l.ctx, batches, nil, func(b int) error {
			var forward []float64
			for i, asset := range l.Assets[b*len(l.Assets)/batches : (b+1)*len(l.Assets)/batches] {
				if interrupted(l.ctx, i) {
					return l.ctx.Err()
				}
				need := (len(asset) + 2) * l.States
				if need > len(forward) {
					forward = make([]float64, need)
				}
				logLikelihoods[b] += l.forwardBackward(parts[b], x, asset, forward)
			}
			return nil
		})
	}
	for _, part := range parts[1:] {
		floats.Add(parts[0], part)
	}
	return parts[0], floats.Sum(logLikelihoods)
}

// forwardBackward is the forward-backward algorithm, as a filter and then a smoother. It adds one asset to
// the counts. Scratch has room for two more beliefs than periods.
func (l *learner) forwardBackward(counts, x []float64, asset []Record, scratch []float64) (logLikelihood float64) {
	n := l.States
	belief := func(t int) []float64 { return scratch[t*n:][:n] }
	predicted := belief(len(asset))
	predict := func(t int) { // from period t into the next
		clear(predicted)
		transitions := x[l.ends[l.transitionRow(asset[t].Action, 0)]:]
		for s, p := range belief(t) {
			for to, chance := range transitions[s*n:][:n] {
				predicted[to] += p * chance
			}
		}
	}
	copy(predicted, x[:n])
	for t, record := range asset {
		now := belief(t)
		chance := 0.0
		for s, p := range predicted {
			if record.State != Unknown && record.State != s {
				p = 0
			} else if record.Reading != Unknown {
				p *= x[n+s*l.Readings+record.Reading]
			}
			now[s] = p
			chance += p
		}
		if !(chance > 1e-300) {
			return math.Inf(-1)
		}
		floats.Scale(1/chance, now)
		logLikelihood += math.Log(chance)
		predict(t)
	}
	// Each belief in turn is replaced by the one that knows the later periods too.
	for t := len(asset) - 1; t >= 0; t-- {
		now := belief(t)
		if t < len(asset)-1 {
			predict(t)
			for to, p := range belief(t + 1) {
				if predicted[to] > 1e-300 {
					predicted[to] = p / predicted[to]
				}
			}
			at := l.ends[l.transitionRow(asset[t].Action, 0)]
			for s, p := range now {
				sum := 0.0
				into := counts[at+s*n:][:n]
				for to, chance := range x[at+s*n:][:n] {
					both := p * chance * predicted[to]
					into[to] += both
					sum += both
				}
				now[s] = sum
			}
		}
		for s := 0; s < n && asset[t].Reading != Unknown; s++ {
			counts[n+s*l.Readings+asset[t].Reading] += now[s]
		}
		if t == 0 {
			floats.Add(counts[:n], now)
		}
	}
	return logLikelihood
}
