package condition

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// limitedMatrix is a matrix that can be read only so often. Gonum's simplex can cycle, and has no other way to stop.
type limitedMatrix struct {
	mat.Matrix
	left *int
}

func (r limitedMatrix) At(i, j int) float64 {
	*r.left--
	if *r.left < 0 {
		panic("it cycles")
	}
	return r.Matrix.At(i, j)
}

func gonumSimplex(c []float64, a mat.Matrix, b []float64, basis []int) (least float64, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	least, _, err = lp.Simplex(c, limitedMatrix{a, new(20_000)}, b, 1e-12, basis)
	return least, err
}

// marginByGonum solves min z where Σ λ_u·u ≤ w + z and Σ λ = 1. Its variables are λ, z + 2, and the slacks.
func marginByGonum(vectors [][]float64, w []float64) (float64, error) {
	n, k := len(w), len(vectors)
	a, b, c := mat.NewDense(n+1, k+1+n, nil), make([]float64, n+1), make([]float64, k+1+n)
	for s := range n {
		for i, u := range vectors {
			a.Set(s, i, u[s])
			a.Set(n, i, 1)
		}
		a.Set(s, k, -1)
		a.Set(s, k+1+s, 1)
		b[s] = w[s] - 2
	}
	b[n], c[k] = 1, 1
	z, err := gonumSimplex(c, a, b, nil)
	return z - 2, err
}

// awkwardVectors have duplicates, near-ties, and mixtures that touch the envelope along an edge.
func awkwardVectors(rng *rand.Rand, count, states int) (vectors [][]float64) {
	for len(vectors) < count {
		v, kind := make([]float64, states), rng.IntN(6)
		for s := range v {
			v[s] = rng.Float64()
			if kind == 3 {
				v[s] = float64(rng.IntN(4)) / 4
			}
		}
		if len(vectors) > 0 && kind < 3 {
			first, second := vectors[rng.IntN(len(vectors))], vectors[rng.IntN(len(vectors))]
			for s := range v {
				v[s] = []float64{first[s], first[s] + 1e-9*(v[s]-0.5), (first[s] + second[s]) / 2}[kind]
			}
		}
		vectors = append(vectors, v)
	}
	return vectors
}

func TestSimplexAgreesWithGonumsDualForm(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(5, 6)), 0
	var e envelope
	for trial := range trials(200) {
		states := 2 + rng.IntN(7)
		vectors := awkwardVectors(rng, 9+rng.IntN(25), states)
		e.reset(states)
		for _, u := range vectors[:len(vectors)-6] {
			e.add(u)
		}
		for _, w := range vectors[len(vectors)-6:] { // each starts where the last one ended
			want, err := marginByGonum(e.vectors, w)
			if err != nil {
				continue
			}
			compared++
			if got := e.maxMargin(w, math.Inf(1)); math.Abs(got-want) > 1e-8 {
				t.Errorf("trial %d: margin %v, gonum's %v", trial, got, want)
			}
			if kept := e.witness(w, pruneSlack) != nil; kept != (want > 0) && math.Abs(want) > 1e-8 {
				t.Errorf("trial %d: kept %v at a margin of %v", trial, kept, want)
			}
		}
	}
	if compared < 5*trials(200) {
		t.Errorf("gonum solved only %d", compared)
	}
}

func TestPruningKeepsTheEnvelopeAndDropsDuplicates(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 7))
	for trial := range trials(200) {
		states, p := 2+rng.IntN(7), pruner{limit: math.MaxInt}
		var set []alphaVector
		for _, v := range awkwardVectors(rng, 60, states) {
			set = append(set, alphaVector{cost: v})
		}
		kept := p.prune(t.Context(), set)
		least := func(set []alphaVector, belief []float64) float64 {
			return dot(belief, slices.MinFunc(set, func(a, b alphaVector) int {
				return int(math.Copysign(1,
					dot(a.cost, belief)-dot(b.cost, belief)))
			}).cost)
		}
		for _, belief := range randomRows(rng, 30, states) {
			if least(kept, belief) > least(set, belief)+1e-10 {
				t.Fatalf("trial %d: the envelope rose at %v", trial, belief)
			}
		}
		for i, a := range kept {
			if slices.ContainsFunc(kept[:i], func(b alphaVector) bool { return slices.Equal(a.cost, b.cost) }) {
				t.Fatalf("trial %d: %v is kept twice", trial, a.cost)
			}
		}
	}
}

func TestInterpolationIsTheHighestMixtureByGonum(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(8, 9)), 0
	for trial := range trials(300) {
		states := 2 + rng.IntN(5)
		p := newBeliefSet(states)
		values := make([]float64, states)
		for _, belief := range randomRows(rng, 40, states) {
			p.add(belief)
			values = append(values, 1-dot(belief, belief)+0.1*rng.Float64())
		}
		belief, a, corners := randomRows(rng, 1, states)[0], mat.NewDense(states, len(values), nil), make([]int, states)
		for i, point := range p.beliefs {
			a.SetCol(i, point)
		}
		for s := range corners {
			corners[s] = s
			if trial%2 == 0 {
				belief[s] += rng.Float64()
			}
		}
		belief = normalised(belief)
		mixture, made := (&interpolator{beliefSet: &p}).interpolate(belief, values, nil), make([]float64, states)
		for _, e := range mixture {
			floats.AddScaled(made, e.weight, p.beliefs[e.index])
		}
		if !floats.EqualApprox(made, belief, 1e-12) {
			t.Fatalf("trial %d: the mixture makes %v, not %v", trial, made, belief)
		}
		if want, err := gonumSimplex(floats.ScaleTo(make([]float64, len(values)), -1, values), a, belief,
			corners); err == nil {
			compared++
			if math.Abs(mixture.dot(values)+want) > 1e-9 {
				t.Fatalf("trial %d: %v, gonum's %v", trial, mixture.dot(values), -want)
			}
		}
	}
	if compared < trials(300)/2 {
		t.Errorf("gonum solved only %d", compared)
	}
}
