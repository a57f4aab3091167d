package forecasting

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"overhaul/engine/forecast"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// outlook is a subject with its forecasts.
type outlook struct {
	Site
	Subject
	*forecast.Comparison
	trend  forecast.Trend
	limits []limit
}

type limit struct {
	name  string
	value float64
	forecast.Crossing
}

// Forecast compares the methods on a subject, and says when it will reach its limits.
func (s Site) Forecast(ctx context.Context, subject Subject) (*report.Report, error) {
	o := &outlook{Site: s, Subject: subject}
	if n := len(subject.Times); subject.Failures && n < forecast.FewestPoints {
		return nil, fmt.Errorf("%s has %s between failures on record, and a forecast needs %d", subject.Owner, report.Count(n, "run"), forecast.FewestPoints)
	}
	var err error
	o.Comparison, err = forecast.Compare(ctx, subject.Series)
	if err == nil {
		o.trend, err = forecast.FindTrend(subject.Series)
	}
	if err != nil {
		return nil, fmt.Errorf("%s, %s: %w%s", subject.Owner, subject.Name, err, strings.Join(append([]string{""}, subject.Warnings...), ". "))
	}
	for i, value := range []records.Optional{subject.Alert, subject.Alarm} {
		if value.Known {
			o.limits = append(o.limits, limit{[]string{"alert", "alarm"}[i], value.Value, o.trend.Crossing(value.Value, subject.Falling)})
		}
	}
	best := o.Methods[o.Best]
	r := &report.Report{
		Title: s.titled(subject.Owner + " · " + subject.Name), Answer: o.answer(), Warnings: subject.Warnings, Result: o.result, Rows: "methods",
		Headline: report.Figure{Name: "Next", Value: o.predict(best, 1), Text: measured(o.predict(best, 1), o.Unit)},
		Remarks:  []string{"by " + best.Name + ", the best on " + report.Count(o.HeldOut, "held-out point"), report.Count(len(o.Times), "point")},
		Views:    []*report.View{report.NewView("Forecast", o.chart), report.NewView("Methods", o.methods)},
	}
	r.ReadAs(subject.Notes)
	if o.HeldOut < 3 {
		r.Warnings = append(r.Warnings, "With so few points, the ranking of the methods is mostly luck.")
	}
	return r, nil
}

func (o *outlook) ahead(steps float64) float64 { return o.Times[len(o.Times)-1] + steps*o.Step() }

// predict keeps a time between failures from going below 0.
func (o *outlook) predict(m forecast.Method, steps float64) float64 {
	if o.Subject.Failures {
		return max(0, m.At(o.ahead(steps)))
	}
	return m.At(o.ahead(steps))
}

// remote is a hundred years in hours. What is later than that is not given a date.
const remote = 876_600

func (o *outlook) when(t float64) string {
	switch {
	case !o.Dated:
		return report.Short(t)
	case t > remote:
		return "over 100 years on"
	case o.Step() < 12 && t-o.Times[0] < 30*24:
		return records.Stamp(o.after(t))
	}
	return o.after(t).Format(time.DateOnly)
}

func (o *outlook) answer() string {
	if o.Subject.Failures {
		next := " Expect the next after about " + measured(o.predict(o.Methods[o.Best], 1), o.Unit) + "."
		return [...]string{"Failures are coming faster.", "There is no trend in the time between failures.", "Failures are coming further apart."}[o.trend.Direction+1] + next
	}
	var parts []string
	on := map[bool]string{true: "on", false: "at " + strings.ToLower(o.Axis)}[o.Dated]
	for _, l := range o.limits {
		switch name := strings.ToUpper(l.name[:1]) + l.name[1:]; l.Outlook {
		case forecast.Reached:
			parts = append(parts, fmt.Sprintf("%s reached %s %s.", name, on, o.when(l.Time)))
		case forecast.Ahead:
			parts = append(parts, fmt.Sprintf("%s expected %s %s (%s to %s).", name, on, o.when(l.Time), o.when(l.Earliest), o.when(l.Latest)))
		}
	}
	if len(parts) > 0 && len(parts) == len(o.limits) {
		return strings.Join(parts, " ")
	}
	drift := [...]string{"The readings are falling", "There is no trend", "The readings are rising"}[o.trend.Direction+1]
	switch {
	case o.trend.Direction != 0 && len(o.limits) == 0:
		drift += ". Give alert and alarm limits to learn when they are reached"
	case len(o.limits) > 0:
		drift += ", so no " + map[bool]string{true: "further "}[len(parts) > 0] + "limit is in sight"
	}
	return strings.Join(append(parts, drift+"."), " ")
}

type methodResult struct {
	Method   string  `json:"method"`
	Setting  string  `json:"setting"`
	RMSE     float64 `json:"rmse"`
	MAE      float64 `json:"mae"`
	Forecast float64 `json:"forecast"`
}

type crossingResult struct {
	Limit    float64          `json:"limit"`
	Status   forecast.Outlook `json:"status"`
	Time     json.RawMessage  `json:"time"`
	Earliest json.RawMessage  `json:"earliest"`
	Latest   json.RawMessage  `json:"latest"`
}

// encoded is a time in JSON: a date where the series has dates, and otherwise a number.
func (o *outlook) encoded(t float64) json.RawMessage {
	text, _ := json.Marshal(t) // it is finite
	if o.Dated && t > remote {
		return nil
	} else if o.Dated {
		text, _ = json.Marshal(o.after(t).Format(time.RFC3339))
	}
	return text
}

func (o *outlook) result() (json.RawMessage, error) {
	crossings := map[string]*crossingResult{}
	for _, l := range o.limits {
		c := &crossingResult{Limit: l.value, Status: l.Outlook}
		crossings[l.name] = c
		if l.Outlook == forecast.Ahead || l.Outlook == forecast.Reached {
			c.Time, c.Earliest, c.Latest = o.encoded(l.Time), o.encoded(l.Earliest), o.encoded(l.Latest)
		}
	}
	return json.Marshal(struct {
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
	}{o.Name, o.Unit, len(o.Times), o.HeldOut, o.Methods[o.Best].Name, o.predict(o.Methods[o.Best], 1), o.encoded(o.ahead(1)),
		[...]string{"falling", "none", "rising"}[o.trend.Direction+1], crossings["alert"], crossings["alarm"],
		listOf(o.Methods, func(m forecast.Method) methodResult {
			return methodResult{m.Name, m.Setting, m.RMSE, m.MAE, o.predict(m, 1)}
		}), o.Notes})
}
