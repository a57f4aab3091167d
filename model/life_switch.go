package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"overhaul/model/distribution"
)

// switcher is the slot of a choice that takes other fields along when With changes it.
type switcher interface {
	// switchTo makes the choice. Given reports whether the same edit sets a key of the life, such as
	// "shape", or for "" the life itself. The note tells the user what else has changed, or is empty.
	switchTo(choice string, given func(key string) bool) (note string)
}

// distributionSlot holds the name of a life's distribution.
type distributionSlot Life

func (s *distributionSlot) get() Value  { return Text(s.Distribution) }
func (s *distributionSlot) put(v Value) { s.Distribution = string(orZero[Text](v)) }

// switchTo keeps the location, and the mean and the spread of the life beyond it.
func (s *distributionSlot) switchTo(name string, given func(string) bool) string {
	l := (*Life)(s)
	former := *l
	former.Location = 0
	l.Distribution = name
	if former.Distribution == name {
		return ""
	}
	l.stated = nil
	former.stated = nil
	if l.hasParts() {
		return l.takeParts(former, given)
	}
	l.parts = nil
	before, err := former.Build()
	family, known := distribution.Lookup(name)
	if err != nil || !known || !former.sound() {
		return ""
	}
	values := family.Match(before)
	taken := l.take(family, values, given)
	reason := "to keep the mean and spread"
	switch {
	case len(taken) == 0:
		return ""
	case len(taken) < len(family.Parameters):
		reason = "as it was not given; check it"
	case !math.IsInf(before.CumHazard(math.Inf(1)), 1):
		reason = "to keep the median of the units that fail; now all do"
	case math.IsInf(before.Mean(), 1):
		reason = "to keep the median"
	case !(math.Abs(family.New(values).SD()/before.SD()-1) < 1e-3):
		reason = "to keep the mean; the spread differs"
	}
	return fmt.Sprintf("The %s life has %s, %s.", name, strings.Join(taken, " and "), reason)
}

// takeParts gives parts to a life that has just become Competing or a Mixture. It keeps those of the former
// life. If that had none it becomes the first part, beside a small one for the user to fill in.
func (l *Life) takeParts(former Life, given func(string) bool) (note string) {
	before, err := former.Build()
	switch {
	case former.hasParts():
		_, sumToOne := RowSum(former.shares())
		if l.Distribution == Mixture && !sumToOne {
			l.setShares(scaled(make([]float64, len(l.sharedParts())), 1))
			note = "The parts of the mixture have equal shares; check them."
		}
	case err != nil:
		l.blankParts(2)
	default:
		median := distribution.Quantile(before, 0.5)
		example := LifePart{Name: "early", Share: 0.1, Life: Life{Distribution: Exponential, Mean: median / 10}}
		if l.Distribution == Competing {
			example = LifePart{Name: "random", Life: Life{Distribution: Exponential, Mean: median * 10}}
		}
		example.Life.Mean = rounded(significant(example.Life.Mean, 2), positive)
		main := LifePart{Name: "main", Life: former}
		if l.Distribution == Mixture {
			main.Share = 1 - example.Share
		}
		l.parts = &[]LifePart{main, example}
		note = fmt.Sprintf("The former life is now the part %q. The part %q, of mean %s, is only an example; check it.",
			main.Name, example.Name, readable(example.Life.Mean))
	}
	if given("parts") {
		return ""
	}
	return note
}

// sound reports whether every field of the life is in its range.
func (l Life) sound() bool {
	sound := true
	l.describe(&form{
		onField: func(f Field) { sound = sound && f.validate() == nil },
		onList:  func(list List) { sound = sound && list.validate() == nil },
	}, "life.")
	return sound
}

// take sets those parameters that are not given, and returns each in words: "shape 3.2".
func (l *Life) take(family distribution.Family, values distribution.Values, given func(string) bool) (taken []string) {
	for i, p := range family.Parameters {
		if !given(p.Key) {
			x := rounded(values[i], Range{Min: p.Min, Max: p.Max})
			*l.member(i, p.Key) = x
			taken = append(taken, p.Key+" "+readable(x))
		}
	}
	return taken
}

// partDistributionSlot is a distributionSlot whose life may also be fixed.
type partDistributionSlot Part

func (s *partDistributionSlot) get() Value  { return Text(s.Life.Distribution) }
func (s *partDistributionSlot) put(v Value) { s.Life.Distribution = string(orZero[Text](v)) }

// switchTo keeps the mean between a fixed life and a random one. A fixed life has no spread to keep, so it
// takes that of a Weibull life of shape 4.
func (s *partDistributionSlot) switchTo(name string, given func(string) bool) string {
	former := s.Life
	if (former.Distribution == "") == (name == "") {
		return (*distributionSlot)(&s.Life).switchTo(name, given)
	}
	s.Life.Distribution = name
	var taken []string
	switch {
	case name == "" && !given(""):
		before, err := former.Build()
		if err == nil && !math.IsInf(before.Mean(), 1) {
			s.FixedLife, s.Life = rounded(before.Mean(), positive), Life{}
			taken = []string{"life " + readable(s.FixedLife)}
		}
	case name != "" && s.FixedLife > 0:
		former = Life{Distribution: Weibull, Shape: 4, Scale: s.FixedLife / math.Gamma(1.25)}
		s.Life.Location = 0
		if s.Life.hasParts() {
			former.Scale = rounded(former.Scale, positive)
			return s.Life.takeParts(former, given)
		}
		before, err := former.Build()
		family, known := distribution.Lookup(name)
		if err == nil && known {
			taken = s.Life.take(family, family.Match(before), given)
		}
	}
	if taken == nil {
		return ""
	}
	return s.Name + " now has " + strings.Join(taken, " and ") + ", from its former mean life; check it."
}

// rounded keeps six significant digits of x, inside a range.
func rounded(x float64, allowed Range) float64 {
	return max(allowed.Min, min(allowed.Max, significant(x, 6)))
}

func significant(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it reads what was just written
	return x
}

// readable writes x for a sentence: to four significant digits or to the unit, with commas between thousands.
func readable(x float64) string {
	size := math.Abs(x)
	if size < 999.95 || size >= 1e12 {
		return strconv.FormatFloat(x, 'g', 4, 64)
	}
	text := strconv.FormatFloat(x, 'f', 0, 64)
	for at := len(text) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}
