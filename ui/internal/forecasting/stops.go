package forecasting

import (
	"math"
	"slices"
)

// stoppedWords say that a machine was not running, in the languages of quantities.
var stoppedWords = newVocabulary(`stop stopped off offline idle standby stand_by shutdown shut_down down not_running
	out_of_service outage parado parada desligado desligada apagado apagada detenido *stillstand steht aus gestoppt
	*abgeschaltet arret arrete arretee fermo ferma spento spenta *stilstand gestopt uit`)

// tellsOfStop reports whether a row's status or remark says that the machine stood still.
func (r *noteReader) tellsOfStop(row int) bool {
	return slices.ContainsFunc(r.columns, func(column int) bool {
		note := r.table.Cell(row, column)
		tells, known := r.stops[note]
		if !known {
			tells = newPhrase(note[:min(len(note), maxNote)]).has(stoppedWords)
			r.stops[note] = tells
		}
		return tells
	})
}

// stoppedShare is the share of its running level under which a gauge bears out a note of a stop. It is 0 for what
// is the same at rest, such as a thickness.
func (q quantity) stoppedShare() float64 {
	switch {
	case slices.Contains([]string{"temperature", "vibration", "acceleration", "noise", "current"}, q.name):
		return 0.75
	case q.worse != down || slices.Contains([]string{"flow", "oil pressure", "efficiency"}, q.name):
		return 0.1
	}
	return 0
}

// dropStops leaves out the readings of a stopped machine. One that is noted as such must also be low, since
// "stopped for high vibration" stands beside the reading that matters most.
func (s *Subject) dropStops() {
	if s.notedStops == nil && !slices.Contains(s.Values, 0) {
		return
	}
	var running []float64
	for i, value := range s.Values {
		if value != 0 && !s.notedStops[s.Times[i]] {
			running = append(running, value)
		}
	}
	if len(running) == 0 {
		return
	}
	var steps []float64
	for i := 1; i < len(running); i++ {
		steps = append(steps, math.Abs(running[i]-running[i-1]))
	}
	scatter := median(steps)
	mayHaveZeros := s.heading.worse != down && len(running) >= max(3, len(s.Values)/2)
	var times, values []float64
	next := 0 // in running
	for i, value := range s.Values {
		isNoted := s.notedStops[s.Times[i]]
		before := running[max(0, next-1)]
		after := running[min(next, len(running)-1)]
		level := min(before, after)
		resumes := next > 0 && next < len(running) && math.Abs(after-before) < level/2
		isLow := isNoted && math.Abs(value) < s.heading.stoppedShare()*level
		isGap := value == 0 && mayHaveZeros && resumes && level > 4*scatter
		if isLow || isGap {
			s.stops = append(s.stops, s.Times[i])
			continue
		}
		if value != 0 && !isNoted {
			next++
		}
		times = append(times, s.Times[i])
		values = append(values, value)
	}
	s.Times, s.Values = times, values
}
