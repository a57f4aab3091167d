package model

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/distribution"
)

// LifePart is one failure mode of a Competing life, or one kind of unit in a Mixture.
type LifePart struct {
	Name  string  // may be blank
	Share float64 // of the units, in a Mixture
	Life  Life
}

// The limits of a life's parts.
const (
	maxParts     = 256 // in one list
	maxPartDepth = 2   // a part may have parts, but those may not
)

// CompetingLife returns the life of a unit that fails by the first of its modes to strike.
func CompetingLife(parts ...LifePart) Life { return Life{Distribution: Competing}.withParts(parts) }

// MixtureLife returns the life of a unit that is of one of several kinds. If the shares sum to under 1, the
// other units never fail.
func MixtureLife(parts ...LifePart) Life { return Life{Distribution: Mixture}.withParts(parts) }

// Parts returns a copy of the parts of a Competing or Mixture life, and nil for any other.
func (l Life) Parts() []LifePart { return slices.Clone(l.sharedParts()) }

func (l *Life) hasParts() bool { return l.Distribution == Competing || l.Distribution == Mixture }

// sharedParts is Parts with no copy. Other lives may hold the same slice, so it must not be changed.
func (l *Life) sharedParts() []LifePart {
	if l.parts == nil || !l.hasParts() {
		return nil
	}
	return *l.parts
}

func (l Life) withParts(parts []LifePart) Life {
	l.parts = new(slices.Clone(parts))
	return l
}

// partNames calls a part that has no name by its position.
func (l *Life) partNames() (names []string) {
	for i, part := range l.sharedParts() {
		names = append(names, cmp.Or(part.Name, "part "+strconv.Itoa(i+1)))
	}
	return names
}

func (l *Life) shares() (shares []float64) {
	for _, part := range l.sharedParts() {
		shares = append(shares, part.Share)
	}
	return shares
}

func (l *Life) setShares(shares []float64) {
	parts := l.Parts()
	for i := range min(len(parts), len(shares)) {
		parts[i].Share = shares[i]
	}
	l.parts = &parts
}

// insertPart repeats the part before a place. The two divide its share, so a mixture stays the same life.
func (l *Life) insertPart(at int) {
	parts := repeated(l.Parts(), at)
	parts[at].Name = freshName("part ", l.partNames())
	parts[at].Share /= 2
	parts[at-1].Share /= 2
	l.parts = &parts
}

// removePart gives the part's share to the others, in proportion.
func (l *Life) removePart(at int) {
	shares := l.shares()
	l.parts = new(removed(l.Parts(), at))
	if l.Distribution == Mixture {
		l.setShares(scaled(removed(shares, at), min(1, floats.Sum(shares))))
	}
}

// blankParts replaces the parts by n whose parameters are yet to be given.
func (l *Life) blankParts(n int) {
	l.parts = new(slices.Repeat([]LifePart{{Life: Life{Distribution: Weibull}}}, n))
}

// resizeParts adds or removes parts at the end.
func (l *Life) resizeParts(n int) {
	if len(l.sharedParts()) == 0 {
		l.blankParts(n)
	}
	for len(l.sharedParts()) < n {
		l.insertPart(len(l.sharedParts()))
	}
	for len(l.sharedParts()) > n {
		l.removePart(len(l.sharedParts()) - 1)
	}
}

// checkShares refuses a mixture whose shares, each sound by itself, do not go together.
func (l *Life) checkShares(key string) error {
	if l.Distribution != Mixture {
		return nil
	}
	total, isOne := RowSum(l.shares())
	if total > 1 && !isOne || total < tiny {
		return Errorf(key, "the shares sum to %.6g; their sum must be above 0 and up to 1", total)
	}
	return nil
}

// buildParts is build for a life with parts. Shares that sum to 1 within rounding leave no unit that
// never fails.
func (l *Life) buildParts(prefix string) (distribution.Distribution, error) {
	key := prefix + "parts"
	if len(l.sharedParts()) == 0 {
		return nil, Errorf(key, "at least one part is needed")
	}
	var parts []distribution.Distribution
	var shares []float64
	for i, part := range l.sharedParts() {
		partPrefix := key + "." + strconv.Itoa(i+1) + "."
		d, err := part.Life.build(partPrefix)
		if err != nil {
			return nil, err
		}
		if l.Distribution == Mixture && !probability.Holds(part.Share) {
			return nil, Errorf(partPrefix+"share", "found %s; it takes a number %s", Number(part.Share), probability)
		}
		if l.Distribution == Competing || part.Share > 0 {
			parts = append(parts, d)
			shares = append(shares, part.Share)
		}
	}
	if l.Distribution == Competing {
		return distribution.Competing(parts), nil
	}
	err := l.checkShares(key)
	if err != nil {
		return nil, err
	}
	total, isOne := RowSum(shares)
	if isOne {
		floats.Scale(1/total, shares)
	}
	return distribution.Mixture(parts, shares), nil
}

// variant is the same for two lives if they show the same fields.
func (l *Life) variant() string {
	if l.way() != byParameters {
		return l.Distribution + " " + l.way()
	}
	if !l.hasParts() {
		return l.Distribution
	}
	var parts []string
	for _, part := range l.sharedParts() {
		parts = append(parts, part.Life.variant())
	}
	return l.Distribution + "(" + strings.Join(parts, ",") + ")"
}
