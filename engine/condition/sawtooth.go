package condition

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// sawtooth is the sawtooth interpolation bound (Hauskrecht), on top of an informedBound. It writes a
// belief as a mixture of one point and the corners, which needs no linear program. Its slices are only ever
// appended to or replaced, so a shallow copy of each is a snapshot.
type sawtooth struct {
	informed [][]float64       // [state][action]
	corners  []float64         // the bound in each state that is certain
	points   [][]sawtoothPoint // oldest first, by the likeliest state, which a belief must allow to use them
	added    int               // how many points there have been
}

type sawtoothPoint struct {
	belief sparse
	gain   float64 // of its bound over that of the corners
	id     int     // its place in the order of adding, from 1
}

func newSawtooth(informed [][]float64) *sawtooth {
	st := &sawtooth{informed: informed, points: make([][]sawtoothPoint, len(informed))}
	for _, row := range informed {
		st.corners = append(st.corners, floats.Min(row))
	}
	return st
}

// add records a bound at a belief, and returns the point's id, or 0 if the corners give as much.
func (st *sawtooth) add(belief sparse, value float64) int {
	gain := value - belief.dot(st.corners)
	if gain <= 0 {
		return 0
	}
	likeliest := belief[0]
	for _, e := range belief {
		if e.weight > likeliest.weight {
			likeliest = e
		}
	}
	st.added++
	point := sawtoothPoint{belief, gain, st.added}
	st.points[likeliest.index] = append(st.points[likeliest.index], point)
	return st.added
}

// keep drops every point but those with the given ids.
func (st *sawtooth) keep(ids map[int]bool) {
	for s, points := range st.points {
		st.points[s] = slices.DeleteFunc(slices.Clone(points), func(p sawtoothPoint) bool { return !ids[p.id] })
	}
}

func (st *sawtooth) snapshot() *sawtooth {
	copied := *st
	copied.points = slices.Clone(st.points)
	return &copied
}

// informedQ writes into q the informed bound of each action at a belief.
func (st *sawtooth) informedQ(q []float64, belief sparse) []float64 {
	clear(q)
	for _, e := range belief {
		floats.AddScaled(q, e.weight, st.informed[e.index])
	}
	return q
}

// raise improves a bound at a belief by the points whose id is above seen. Dense is scratch memory of
// a 0 for each state, and is left so.
func (st *sawtooth) raise(bound float64, belief sparse, seen int, dense []float64) float64 {
	belief.addTo(dense, 1)
	base := belief.dot(st.corners)
	for _, e := range belief {
		points := st.points[e.index]
		for i := len(points) - 1; i >= 0 && points[i].id > seen; i-- {
			// The point's share of the mixture is the least ratio of the belief to it.
			needed := max(0, bound-base) / points[i].gain
			share := 1.0
			for _, p := range points[i].belief {
				if dense[p.index] < share*p.weight {
					share = dense[p.index] / p.weight
				}
				if share <= needed {
					break
				}
			}
			if share > needed {
				bound = max(bound, base+share*points[i].gain)
			}
		}
	}
	for _, e := range belief {
		dense[e.index] = 0
	}
	return bound
}

// value is the bound at any belief. The horizon is infinite, so the periods left do not matter.
func (st *sawtooth) value(_ int, belief []float64) float64 {
	b := sparseOf(belief)
	informed := floats.Min(st.informedQ(make([]float64, len(st.informed[0])), b))
	return st.raise(informed, b, 0, make([]float64, len(belief)))
}
