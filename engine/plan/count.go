package plan

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// count is the distribution of a whole number, such as the spares used within a time.
type count struct {
	mean, variance float64
	least          float64   // the smallest value that it takes
	chances        []float64 // of each value from least on; nil if the normal approximation stands for them
}

const (
	// With a larger variance, a sum is taken as normal.
	largestExactVariance = 10_000
	// A chance this small is dropped from either end.
	negligibleMass = 1e-13
)

func exactly(n float64) count { return count{mean: n, least: n, chances: []float64{1}} }

// countOf makes a count from its tail: atLeast[n] is the chance of n + 1 or more.
func countOf(atLeast []float64) count {
	var c count
	above := 1.0
	for _, chance := range append(atLeast, 0) {
		chance = max(0, min(chance, above))
		c.chances = append(c.chances, above-chance)
		c.mean += chance
		above = chance
	}
	for n, chance := range c.chances {
		c.variance += chance * (float64(n) - c.mean) * (float64(n) - c.mean)
	}
	return c.trimmed()
}

func (c count) trimmed() count {
	for len(c.chances) > 1 && c.chances[0] < negligibleMass {
		c.chances = c.chances[1:]
		c.least++
	}
	for len(c.chances) > 1 && c.chances[len(c.chances)-1] < negligibleMass {
		c.chances = c.chances[:len(c.chances)-1]
	}
	return c
}

// plus is the sum of two independent counts: the convolution of their chances.
func (c count) plus(other count) count {
	sum := count{mean: capped(c.mean + other.mean), variance: capped(c.variance + other.variance)}
	if c.chances == nil || other.chances == nil || sum.variance > largestExactVariance {
		return sum
	}
	sum.least = c.least + other.least
	sum.chances = make([]float64, len(c.chances)+len(other.chances)-1)
	for i, a := range other.chances {
		for j, b := range c.chances {
			sum.chances[i+j] += a * b
		}
	}
	return sum.trimmed()
}

// times is the sum of n independent copies, by repeated doubling.
func (c count) times(n int) count {
	sum := exactly(0)
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			sum = sum.plus(c)
		}
		c = c.plus(c)
	}
	return sum
}

func (c count) normal() distuv.Normal {
	return distuv.Normal{Mu: c.mean, Sigma: max(1e-9, math.Sqrt(c.variance))}
}

// above is the chance of more than n.
func (c count) above(n float64) (chance float64) {
	if c.chances == nil {
		return c.normal().Survival(n + 0.5)
	}
	for i := len(c.chances) - 1; i >= 0 && c.least+float64(i) > n; i-- {
		chance += c.chances[i]
	}
	return min(1, chance)
}

// quantile is the least n that the count stays within with a given chance.
func (c count) quantile(chance float64) float64 {
	if c.chances == nil {
		return max(0, math.Ceil(c.normal().Quantile(chance)-0.5))
	}
	below := 0.0
	for i, mass := range c.chances {
		below += mass
		if below >= chance {
			return c.least + float64(i)
		}
	}
	return c.least + float64(len(c.chances)-1)
}
