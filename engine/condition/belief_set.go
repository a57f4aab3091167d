package condition

import "math"

// beliefSet is a set of belief points, of which the first are the corners of the simplex: each state for
// certain. It only ever grows at its end, so a copy is a snapshot.
type beliefSet struct {
	beliefs [][]float64
	byState [][]float64 // the same without the corners, as [state][point - states], for pricing all at once
}

func newBeliefSet(states int) beliefSet {
	set := beliefSet{zeros(states, states), make([][]float64, states)}
	for s, corner := range set.beliefs {
		corner[s] = 1
	}
	return set
}

func (set *beliefSet) add(belief []float64) {
	set.beliefs = append(set.beliefs, belief)
	for s, chance := range belief {
		set.byState[s] = append(set.byState[s], chance)
	}
}

// beliefHash is the same for beliefs that differ only by rounding.
func beliefHash(belief []float64) (key uint64) {
	for _, chance := range belief {
		key = mixHash(key, chance)
	}
	return key
}

// mixHash adds a number to a hash, without its last 12 bits.
func mixHash(key uint64, x float64) uint64 {
	key = (key ^ (math.Float64bits(x)+1<<11)>>12) * 0x9e3779b97f4a7c15
	return key ^ key>>29
}

// lowerBound is a snapshot of the costs that no policy can beat.
type lowerBound interface {
	value(left int, belief []float64) float64
}

// gridBound is a lowerBound by interpolation between the points of a relaxation.
type gridBound struct {
	beliefSet
	values [][]float64 // [periods left][point]
}

func (lb *gridBound) value(left int, belief []float64) float64 {
	ip := interpolator{beliefSet: &lb.beliefSet}
	return ip.interpolate(belief, lb.values[left], nil).dot(lb.values[left])
}
