package model

import "slices"

// A new state behaves as the one before it, and nothing leads to it yet. A new reading is never
// shown yet. So adding either leaves every row's sum, and the answer, as it was.

func (c *Condition) insertState(at int) {
	c.States = inserted(c.States, at, freshName("S", c.States))
	c.Start = inserted(c.Start, at, 0)
	c.Sensor = repeated(c.Sensor, at)
	for i := range c.Actions {
		a := &c.Actions[i]
		a.Cost = repeated(a.Cost, at)
		a.Transition = repeated(withColumn(a.Transition, at), at)
		a.Sensor = repeated(a.Sensor, at)
	}
}

func (c *Condition) removeState(at int) {
	c.States = removed(c.States, at)
	c.Start = merged(c.Start, at)
	c.Sensor = removed(c.Sensor, at)
	for i := range c.Actions {
		a := &c.Actions[i]
		a.Cost = removed(a.Cost, at)
		a.Transition = withoutColumn(removed(a.Transition, at), at)
		a.Sensor = removed(a.Sensor, at)
	}
}

func (c *Condition) insertReading(at int) {
	c.Limits = c.limitsWithReading(at)
	c.Readings = inserted(c.Readings, at, freshName("R", c.Readings))
	c.Sensor = withColumn(c.Sensor, at)
	for i := range c.Actions {
		c.Actions[i].Sensor = withColumn(c.Actions[i].Sensor, at)
	}
}

func (c *Condition) removeReading(at int) {
	c.Limits = removed(c.Limits, max(0, at-1))
	c.Readings = removed(c.Readings, at)
	c.Sensor = withoutColumn(c.Sensor, at)
	for i := range c.Actions {
		c.Actions[i].Sensor = withoutColumn(c.Actions[i].Sensor, at)
	}
}

func (c *Condition) insertAction(at int) {
	name := freshName("action", c.ActionNames())
	c.Actions = repeated(c.Actions, at)
	c.Actions[at].Name = name
}

func (c *Condition) removeAction(at int) { c.Actions = removed(c.Actions, at) }

// These helpers return new slices, and leave alone one that is too short: Validate reports that.

func inserted[S ~[]E, E any](s S, at int, item E) S {
	if at > len(s) {
		return s
	}
	return slices.Concat(s[:at], S{item}, s[at:])
}

func repeated[S ~[]E, E any](s S, at int) S {
	if at > len(s) {
		return s
	}
	return inserted(s, at, s[at-1])
}

func removed[S ~[]E, E any](s S, at int) S {
	if at >= len(s) {
		return s
	}
	return slices.Concat(s[:at], s[at+1:])
}

// merged drops one probability and gives it to its neighbour.
func merged(row []float64, at int) []float64 {
	if at >= len(row) || len(row) < 2 {
		return row
	}
	rest, neighbour := removed(row, at), max(at-1, 0)
	rest[neighbour] = min(1, roundChance(rest[neighbour]+row[at]))
	return rest
}

func withColumn(m [][]float64, at int) [][]float64 {
	return mapRows(m, func(row []float64) []float64 { return inserted(row, at, 0) })
}

func withoutColumn(m [][]float64, at int) [][]float64 {
	return mapRows(m, func(row []float64) []float64 { return merged(row, at) })
}

func mapRows(m [][]float64, change func([]float64) []float64) [][]float64 {
	m = slices.Clone(m)
	for i, row := range m {
		m[i] = change(row)
	}
	return m
}
