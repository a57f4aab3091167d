package model

import (
	"math"
	"strconv"
)

const limitsKey = "condition.limits"

// ReadingOf returns the position in Readings of the class that a number on the gauge falls in. A number that
// is exactly on a limit has not passed it. It is not ok if the study has no Limits, or the number is not finite.
func (c *Condition) ReadingOf(value float64) (reading int, ok bool) {
	if len(c.Limits) == 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, false
	}
	for reading < len(c.Limits) && c.isWorse(value, c.Limits[reading]) {
		reading++
	}
	return reading, true
}

// isWorse reports whether one number on the gauge shows more wear than another.
func (c *Condition) isWorse(value, other float64) bool {
	if c.Falling {
		return value < other
	}
	return value > other
}

// readingOfWord is ReadingOf for a word of a history.
func (c *Condition) readingOfWord(word string) (reading int, ok bool) {
	value, err := strconv.ParseFloat(word, 64)
	if err != nil {
		return 0, false
	}
	return c.ReadingOf(value)
}

func (c *Condition) describeGauge(f *form) {
	classesOnly := len(c.Limits) == 0
	f.vector(&c.Limits, Field{Key: limitsKey, Label: "Limits", Range: anyAmount,
		Columns: c.Readings[min(1, len(c.Readings)):], Blank: "none", Optional: true, Hidden: classesOnly,
		Help: "On the gauge, the number past which each reading but the first begins."})
	f.text(&c.Unit, Field{Key: "condition.unit", Label: "Gauge's unit", Blank: "none", Optional: true,
		Hidden: classesOnly, Help: "What the limits are measured in, such as mm/s."})
	f.twoWay(&c.Falling, Field{Key: "condition.gauge", Label: "With wear it", Choices: []string{"rising", "falling"},
		Labels: []string{"rises", "falls"}, Hidden: classesOnly,
		Help: "Whether the gauge rises with wear, as vibration does, or falls, as thickness does."})
}

func (c *Condition) checkLimits() error {
	for i := 1; i < len(c.Limits); i++ {
		if c.isWorse(c.Limits[i], c.Limits[i-1]) {
			continue
		}
		advice := `they must rise from best to worst, unless condition.gauge is "falling"`
		if c.Falling {
			advice = `they must fall from best to worst, since condition.gauge is "falling"`
		}
		return Errorf(limitsKey, "found %v after %v; %s", c.Limits[i], c.Limits[i-1], advice)
	}
	return nil
}

// limitsWithReading returns the limits once a reading is put in at a position. It takes the worse half of the
// class before it.
func (c *Condition) limitsWithReading(at int) []float64 {
	last := len(c.Limits) - 1
	if last < 0 || at < 1 || at > last+2 {
		return c.Limits
	}
	width := max(1, math.Abs(c.Limits[0])) / 2 // of a class at either end, which has no width of its own
	if last > 0 {
		width = math.Abs(c.Limits[last]-c.Limits[0]) / float64(last)
	}
	if c.Falling {
		width = -width
	}
	switch at {
	case 1:
		return inserted(c.Limits, 0, c.Limits[0]-width/2)
	case last + 2:
		return inserted(c.Limits, last+1, c.Limits[last]+width)
	}
	return inserted(c.Limits, at-1, (c.Limits[at-2]+c.Limits[at-1])/2)
}
