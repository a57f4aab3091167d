package report

import (
	"math"
	"slices"
	"strconv"
)

// Scale lays an axis along a line from 0 to 1. Every medium draws its charts through it.
type Scale struct{ Axis }

// Scales returns a chart's axes, with a range for each that leaves it to the data.
func (c *Chart) Scales() (x, y Scale) {
	xs, ys := newExtent(c.X), newExtent(c.Y)
	for _, s := range c.Series {
		for i := range s.X {
			xs.add(s.X[i])
			ys.add(s.Y[i])
		}
		if s.Shape == Columns && len(s.X) > 1 {
			half := (s.X[1] - s.X[0]) / 2
			xs.add(s.X[0] - half)
			xs.add(s.X[len(s.X)-1] + half)
		}
	}
	for _, m := range c.Marks {
		xs.add(m.X)
		if m.Kind != Event {
			ys.add(m.Y)
		}
	}
	return xs.scale(0), ys.scale(0.04)
}

// Scales returns a surface's axes, from its first sample to its last.
func (h *Heat) Scales() (x, y Scale) {
	x, y = Scale{h.X}, Scale{h.Y}
	x.Min, x.Max, y.Min, y.Max = h.Xs[0], h.Xs[len(h.Xs)-1], h.Ys[0], h.Ys[len(h.Ys)-1]
	return x, y
}

type extent struct {
	Axis
	low, high float64
}

func newExtent(a Axis) *extent { return &extent{a, math.Inf(1), math.Inf(-1)} }

func (e *extent) add(v float64) {
	if math.Abs(v) < 1e300 && (v > 0 || !e.Log) {
		e.low, e.high = min(e.low, v), max(e.high, v)
	}
}

func (e *extent) scale(margin float64) Scale {
	s := Scale{e.Axis}
	switch {
	case s.Min < s.Max && s.Max-s.Min < 1e300:
		return s
	case s.Labels != nil:
		s.Min, s.Max = -0.5, float64(len(s.Labels))-0.5
		return s
	case e.low > e.high:
		e.low, e.high = 1, 1
	}
	if s.Log {
		s.Min, s.Max = e.low/1.1, e.high*1.1
		return s
	}
	if s.Zero {
		e.add(0)
	}
	pad := (e.high - e.low) * margin
	size := max(math.Abs(e.low), math.Abs(e.high))
	if e.high-e.low <= 1e-9*size {
		pad = size / 10
		if s.Whole || size == 0 {
			pad = 1
		}
	}
	s.Min, s.Max = e.low-pad, e.high+pad
	if e.low >= 0 {
		s.Min = max(0, s.Min)
	}
	return s
}

// At returns where a value falls: 0 at Min and 1 at Max.
func (s Scale) At(v float64) float64 {
	switch {
	case s.Min == s.Max:
		return 0.5
	case s.Log:
		return (math.Log(v) - math.Log(s.Min)) / (math.Log(s.Max) - math.Log(s.Min))
	}
	return (v - s.Min) / (s.Max - s.Min)
}

// Tick is a round value on an axis.
type Tick struct {
	Value float64
	Label string
}

// Ticks returns round values in the range, no more than most+1 of them.
func (s Scale) Ticks(most int) []Tick {
	most = max(1, most)
	var ticks []Tick
	if s.Labels != nil {
		for i, label := range s.Labels {
			ticks = append(ticks, Tick{float64(i), label})
		}
		return ticks
	}
	if s.Fixed != nil {
		within := slices.DeleteFunc(slices.Clone(s.Fixed),
			func(t Tick) bool { return t.Value < s.Min || t.Value > s.Max })
		for i := 0; i < len(within); i += (len(within) + most) / (most + 1) {
			ticks = append(ticks, within[i])
		}
		return ticks
	}
	if s.Log && s.Max > 8*s.Min {
		return s.decades(most)
	}
	step := RoundStep((s.Max - s.Min) / float64(most))
	if s.Whole {
		step = max(1, step)
	}
	first := math.Ceil(s.Min/step - 1e-9)
	for i := 0.0; i <= float64(most) && (first+i)*step <= s.Max+step*1e-9; i++ {
		ticks = append(ticks, Tick{(first + i) * step, s.label((first+i)*step, step)})
	}
	return ticks
}

func (s Scale) decades(most int) []Tick {
	span := math.Log10(s.Max) - math.Log10(s.Min)
	leads, stride := []float64{1}, int(math.Ceil(span/float64(most)))
	if 3*span <= float64(most) {
		leads = []float64{1, 2, 5}
	}
	var ticks []Tick
	for power := int(math.Floor(math.Log10(s.Min))); power <= 308 && math.Pow10(power) <= s.Max; power++ {
		for _, lead := range leads {
			v := lead * math.Pow10(power)
			if power%stride == 0 && v >= s.Min && v <= s.Max {
				ticks = append(ticks, Tick{v, Scale{Axis{Percent: s.Percent, Format: s.Format, Max: v}}.label(v, v)})
			}
		}
	}
	return ticks
}

// RoundStep returns the least of 1, 2 or 5 times a power of ten that is at least x.
func RoundStep(x float64) float64 {
	if !(x > 1e-300) {
		return 1
	}
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, lead := range [...]float64{1, 2, 5} {
		if lead*power >= x*(1-1e-9) {
			return lead * power
		}
	}
	return 10 * power
}

func (s Scale) label(v, step float64) string {
	size, suffix, unit := max(math.Abs(s.Min), math.Abs(s.Max)), "", 1.0
	switch {
	case s.Format != nil:
		return s.Format(v)
	case s.Percent:
		suffix, unit = "%", 0.01
	case v == 0:
		return "0"
	case size >= 1e6 && size < 1e10:
		suffix, unit = "M", 1e6
	case size >= 2e4 && size < 1e6 && step >= 1e3:
		suffix, unit = "k", 1e3
	}
	size, step = size/unit, step/unit
	if size >= 1e10 || size < 1e-4 {
		return strconv.FormatFloat(v/unit, 'g', min(15, int(math.Log10(size/step))+2), 64) + suffix
	}
	return Fixed(v/unit, max(0, int(math.Ceil(-math.Log10(step)-1e-9)))) + suffix
}

// Text writes a value of the axis for the cursor.
func (a Axis) Text(v float64) string {
	switch i := int(math.Round(v)); {
	case a.Format != nil:
		return a.Format(v)
	case i >= 0 && i < len(a.Labels):
		return a.Labels[i]
	case a.Percent:
		return Percent(v)
	}
	return Short(v)
}
