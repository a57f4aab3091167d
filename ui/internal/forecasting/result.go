package forecasting

import (
	"encoding/json"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// seriesResult is the members that readings and times between failures both have.
type seriesResult struct {
	Subject  string          `json:"subject"`
	Unit     string          `json:"unit"`
	Points   int             `json:"points"`
	HeldOut  int             `json:"held_out"`
	Best     string          `json:"best"`
	Next     float64         `json:"next"`
	NextTime json.RawMessage `json:"next_time"`
	Trend    string          `json:"trend"`
	Alert    *crossingResult `json:"alert"`
	Alarm    *crossingResult `json:"alarm"`
	Methods  []methodResult  `json:"methods"`
	Read     []string        `json:"read,omitempty"`
}

type crossingResult struct {
	Limit    float64          `json:"limit"`
	Status   forecast.Outlook `json:"status"`
	Time     json.RawMessage  `json:"time"`
	Earliest json.RawMessage  `json:"earliest"`
	Latest   json.RawMessage  `json:"latest"`
}

// adviceResult is the members that the top level and each of several units both have.
type adviceResult struct {
	Asset       string          `json:"asset"`
	Advice      string          `json:"advice"`
	Last        float64         `json:"last"`
	Onset       json.RawMessage `json:"onset"`
	Jumped      bool            `json:"jumped"`
	Departed    bool            `json:"departed"`
	NextReading json.RawMessage `json:"next_reading"`
	NextStop    *stopResult     `json:"next_stop"`
	Worse       string          `json:"worse"`
	Renewed     json.RawMessage `json:"renewed"`
}

type stopResult struct {
	Time            json.RawMessage `json:"time"`
	ChanceOfLasting float64         `json:"chance_of_lasting"`
}

type readingsResult struct {
	seriesResult
	adviceResult
	NextRange   [2]float64        `json:"next_range"`
	Models      []modelResult     `json:"models"`
	Spikes      []json.RawMessage `json:"spikes"`
	EarlierRuns int               `json:"earlier_runs"`
	Policy      *policyResult     `json:"policy"`
}

type unitResult struct {
	adviceResult
	Subject  string          `json:"subject"`
	Points   int             `json:"points"`
	Next     float64         `json:"next"`
	Trend    string          `json:"trend"`
	Alert    *crossingResult `json:"alert"`
	Alarm    *crossingResult `json:"alarm"`
	Warnings []string        `json:"warnings"`
}

type modelResult struct {
	Model  degradation.Model `json:"model"`
	Weight float64           `json:"weight"`
}

type policyResult struct {
	Level         float64         `json:"level"`
	FailsAt       float64         `json:"fails_at"`
	ReadEvery     float64         `json:"read_every"`
	CostRate      float64         `json:"cost_rate"`
	FailureChance float64         `json:"failure_chance"`
	Age           json.RawMessage `json:"age"`
	AgeCostRate   float64         `json:"age_cost_rate"`
	Saving        float64         `json:"saving"`
	AssumedSpread bool            `json:"assumed_spread"`
}

func trendName(direction int) string { return [...]string{"falling", "none", "rising"}[direction+1] }

func (o *outlook) result(c comparison, notes []string) readingsResult {
	next, low, high := o.model.Reading(o.nextTime())
	r := readingsResult{
		seriesResult: seriesResult{
			Subject: o.Name, Unit: o.Unit, Points: len(o.Times), HeldOut: c.heldOut, Best: modelAverage,
			Next: next, NextTime: o.encoded(o.nextTime()), Trend: trendName(o.model.Direction),
			Alert: o.crossingResult(o.alert, o.Alert), Alarm: o.crossingResult(o.alarm, o.Alarm),
			Methods: c.methods, Read: notes,
		},
		adviceResult: o.adviceResult(),
		NextRange:    [2]float64{low, high},
		Models:       o.models(),
		Spikes:       report.ListOf(o.model.Spikes, o.encoded),
	}
	if o.prior != nil {
		r.EarlierRuns, _ = o.prior.Runs()
	}
	if o.policy != nil {
		p := o.policy
		r.Policy = &policyResult{
			Level: p.Level, FailsAt: o.failsAt(), ReadEvery: o.length(p.Interval), CostRate: o.perTime(p.CostRate),
			FailureChance: p.FailureChance, Age: encodedNumber(o.length(p.Age)), AgeCostRate: o.perTime(p.AgeCostRate),
			Saving: o.saving(), AssumedSpread: p.Assumed,
		}
	}
	return r
}

func (o *outlook) unitResult() unitResult {
	return unitResult{
		adviceResult: o.adviceResult(), Subject: o.Name, Points: len(o.Times), Next: o.model.Median(o.nextTime()),
		Trend: trendName(o.model.Direction),
		Alert: o.crossingResult(o.alert, o.Alert), Alarm: o.crossingResult(o.alarm, o.Alarm),
		Warnings: append([]string{}, o.warnings()...),
	}
}

func (o *outlook) adviceResult() adviceResult {
	r := adviceResult{
		Asset: o.Owner, Advice: o.answer(), Last: o.lastValue(), Jumped: o.model.Jumped, Departed: o.model.Departed,
		NextReading: o.encoded(o.rounded(o.nextReading())), Worse: o.worse(),
	}
	if o.isTwoWay() {
		r.Worse = "unknown"
	}
	if o.state == renewed || o.state == awaitsReading {
		r.Renewed = o.encoded(o.renewal.time)
	}
	onset, found := o.model.Onset()
	if found {
		r.Onset = o.encoded(onset)
	}
	if o.NextStop.Known {
		r.NextStop = &stopResult{o.encoded(o.NextStop.Value), 1 - o.stopRisk()}
	}
	return r
}

func (o *outlook) crossingResult(l *limit, given records.Optional) *crossingResult {
	if !given.Known {
		return nil
	}
	if l == nil { // the unit is new, and has yet to be read
		return &crossingResult{Limit: given.Value, Status: forecast.NoTrend}
	}
	r := &crossingResult{Limit: l.value, Status: l.Outlook}
	if l.Outlook == forecast.Reached {
		r.Time = o.encoded(l.Time)
		r.Earliest, r.Latest = r.Time, r.Time
	} else if o.hasEarliest(l) {
		r.Time = o.encoded(o.rounded(l.Time))
		r.Earliest, r.Latest = o.encoded(o.rounded(l.Earliest)), o.encoded(o.rounded(l.Latest))
	}
	return r
}

// models lists the families that have any weight.
func (o *outlook) models() []modelResult {
	var weighed []modelResult
	for _, m := range []degradation.Model{
		degradation.Flat, degradation.Linear, degradation.Exponential,
		degradation.Wiener, degradation.LogWiener, degradation.Learnt,
	} {
		if o.model.Weight(m) > 0 {
			weighed = append(weighed, modelResult{m, o.model.Weight(m)})
		}
	}
	return weighed
}
