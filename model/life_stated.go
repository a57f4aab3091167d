package model

import (
	"math"

	"overhaul/model/distribution"
)

// The ways to state a Weibull life. Engines see only its Shape and Scale, which follow from any of them.
const (
	byParameters = "parameters" // shape and scale
	byTypical    = "typical"    // the median, and the B10 life
	byPattern    = "pattern"    // the mean, and one of failurePatterns
)

var (
	lifeWays      = []string{byParameters, byTypical, byPattern}
	lifeWayLabels = []string{"shape and scale", "typical life", "mean and pattern"}
)

// The patterns of failure, and the Weibull shape that each stands for.
var (
	failurePatterns = []string{"early", "random", "gradual", "clear", "sudden"}
	patternLabels   = []string{"early failures", "at random", "gradual wear", "clear wear", "sudden wear"}
	patternShapes   = []float64{0.7, 1, 2, 3.5, 6}
)

// The cumulative hazard H = -ln R at the median and at the B10 life.
var (
	typicalHazard  = math.Ln2
	earliestHazard = -math.Log(0.9)
)

// lifeStatement is a Weibull life in plain terms. It is never changed once a Life has it, so that copies can share it.
type lifeStatement struct {
	way               string  // byTypical or byPattern
	typical, earliest float64 // byTypical
	mean              float64 // byPattern
	pattern           int     // byPattern: the place in failurePatterns
	shape, scale      float64 // what it comes to; both are 0 if no Weibull life fits it
}

// weibull solves H(t) = (t/scale)^shape at the two ages, or mean = scale·Γ(1 + 1/shape).
func (st lifeStatement) weibull() (shape, scale float64) {
	if st.way == byPattern {
		shape = patternShapes[st.pattern]
		return shape, st.mean / math.Gamma(1+1/shape)
	}
	family, _ := distribution.Lookup(Weibull)
	shape = math.Log(typicalHazard/earliestHazard) / math.Log(st.typical/st.earliest)
	if !(shape >= family.Shape.Min && shape <= family.Shape.Max) {
		return 0, 0
	}
	return shape, st.typical / math.Pow(typicalHazard, 1/shape)
}

// way returns how the life is stated. Plain terms lapse when anything else changes the shape or the scale.
func (l *Life) way() string {
	st := l.stated
	if st == nil || l.Distribution != Weibull || l.Shape != st.shape || l.Scale != st.scale {
		return byParameters
	}
	return st.way
}

// statement returns the life in one of the plain ways: as the user gave it, or else as near as that way comes.
func (l *Life) statement(way string) lifeStatement {
	if l.way() == way {
		return *l.stated
	}
	st := lifeStatement{way: way}
	if !(l.Shape > 0 && l.Scale > 0) {
		return st
	}
	st.typical = rounded(l.Scale*math.Pow(typicalHazard, 1/l.Shape), positive)
	st.earliest = rounded(l.Scale*math.Pow(earliestHazard, 1/l.Shape), positive)
	st.mean = rounded(l.Scale*math.Gamma(1+1/l.Shape), positive)
	distance := func(pattern int) float64 { return math.Abs(math.Log(patternShapes[pattern] / l.Shape)) }
	for pattern := range patternShapes {
		if distance(pattern) < distance(st.pattern) {
			st.pattern = pattern
		}
	}
	return st
}

func (l *Life) state(st lifeStatement) {
	st.shape, st.scale = st.weibull()
	l.Shape, l.Scale = st.shape, st.scale
	l.stated = &st
}

// describeWay adds the choice of how a Weibull life is stated. A file has no such key: its other keys say it.
func (l *Life) describeWay(f *form, prefix string) {
	if l.Distribution != Weibull || f.partDepth > 0 || f.givenOnly {
		return
	}
	way := Field{Key: lifeKey(prefix, "life.stated"), Label: "Stated by", Choices: lifeWays, Labels: lifeWayLabels,
		Blank: byParameters, Optional: true, Rare: true,
		Help: "Give this life by its shape and scale, or in plain terms."}
	f.add(&way, ChoiceField, (*lifeWaySlot)(l))
}

// describeStatement adds the fields that state a Weibull life in plain terms, and reports whether it is so stated.
// A walk that takes alternatives also gets those of the other ways: setting one states the life in that way.
func (l *Life) describeStatement(f *form, prefix string) (isPlain bool) {
	if l.Distribution != Weibull || f.partDepth > 0 {
		return false
	}
	if f.alternatives || l.way() == byTypical {
		typical := Field{Key: lifeKey(prefix, "life.typical"), Label: "Typical life", Unit: Time, Range: positive,
			Required: true, Help: "Half of the units have failed by this age: the median life."}
		f.addWay(&typical, NumberField, (*typicalSlot)(l), l.way() == byTypical)
		earliest := Field{Key: lifeKey(prefix, "life.earliest"), Label: "Early failure", Unit: Time, Range: positive,
			Required: true, Help: "Failures start at about this age, when one in ten has failed: the B10 life."}
		f.addWay(&earliest, NumberField, (*earliestSlot)(l), l.way() == byTypical)
	}
	if f.alternatives || l.way() == byPattern {
		pattern := Field{Key: lifeKey(prefix, "life.pattern"), Label: "Pattern", Choices: failurePatterns,
			Labels: patternLabels, Required: true,
			Help: "Weibull shapes: early 0.7, random 1, gradual 2, clear 3.5, sudden 6."}
		f.addWay(&pattern, ChoiceField, (*patternSlot)(l), l.way() == byPattern)
	}
	if l.way() == byPattern {
		mean := Field{Key: lifeKey(prefix, "life.mean"), Label: "Mean life", Unit: Time, Range: positive,
			Required: true, Help: "How long a unit lasts on average, if it is left to fail."}
		f.addWay(&mean, NumberField, (*meanSlot)(l), true)
	}
	return l.way() != byParameters
}
