package plantview

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

func (r recordEditor) askWhatToLog() {
	work := func(key, what string, order records.Order) dialog.Answer {
		return dialog.Answer{Key: key, Text: what, Do: func() { r.askAboutWork(what, order) }}
	}
	dialog.Ask(r.common, "Log", "What has happened to "+r.asset.Name+"?",
		work("f", "a failure", records.Order{Type: records.CM}),
		work("p", "a PM", records.Order{Type: records.PM}),
		dialog.Answer{Key: "r", Text: "a reading", Do: func() { r.pickGauge(r.askAboutReading) }},
		work("n", "a replacement", records.Order{Type: records.Replacement}),
		work("i", "a clean inspection", records.Order{Type: records.Inspection}),
		work("d", "a defect found on inspection", records.Order{Type: records.Inspection, Defect: true}),
		dialog.Answer{Key: "l", Text: "the alarm limit of a reading", Do: func() { r.pickGauge(r.askForAlarm) }})
}

func loggedNotice(what string, added records.Added) screen.Notice {
	return doneNotice(fmt.Sprintf("Logged %s of %s.", what, added.Asset), added.Warnings)
}

// askTime checks a time at once. It is read again in the job, which knows the plant's zone.
func (r recordEditor) askTime(title, text string, then func(typed string)) {
	text += " Type now, or a time such as yesterday 14:30 or 2025-04-03 14:30."
	dialog.Prompt(r.common, title, text, "now", func(typed string) error {
		_, err := records.ParseTime(typed, time.Now())
		if err != nil {
			return err
		}
		then(typed)
		return nil
	})
}

// askAboutWork asks when the work ended, how long it took and what it cost, and then logs it.
func (r recordEditor) askAboutWork(what string, order records.Order) {
	const mayBeBlank = " Leave it blank if you do not know."
	title := "Log " + what + " of " + r.asset.Name
	r.askTime(title, "When did the work end?", func(ended string) {
		r.askNumber(title, "How many hours did it take?"+mayBeBlank, func(hours records.Optional) error {
			length, err := plant.Length(hours.Value)
			if err != nil {
				return err
			}
			r.askNumber(title, "What did it cost?"+mayBeBlank, func(cost records.Optional) error {
				order.Cost = cost
				r.logWork(what, order, ended, length, hours.Known)
				return nil
			})
			return nil
		})
	})
}

func (r recordEditor) logWork(what string, order records.Order, ended string, length time.Duration, lengthKnown bool) {
	r.write(func(ctx context.Context, site plant.Site) (screen.Notice, error) {
		end, err := records.ParseTime(ended, site.Now)
		if err != nil {
			return screen.Notice{}, err
		}
		order.Start = end.Add(-length)
		if lengthKnown {
			order.End = end
		}
		added, err := r.db.AddOrder(ctx, r.asset.Name, order)
		return loggedNotice(what, added), err
	}, r.common.ShowError)
}

func (r recordEditor) pickGauge(then func(records.Gauge)) {
	if len(r.asset.Gauges) == 0 {
		r.askForNewGauge(then)
		return
	}
	var items []dialog.Item
	for _, gauge := range r.asset.Gauges {
		items = append(items, dialog.Item{Name: gauge.Name, Note: gauge.Unit, Do: func() { then(gauge) }})
	}
	items = append(items, dialog.Item{Name: "something else", Do: func() { r.askForNewGauge(then) }})
	dialog.Pick(r.common, "What was measured on "+r.asset.Name+"?", items, nil)
}

func (r recordEditor) askForNewGauge(then func(records.Gauge)) {
	title := "Log a reading of " + r.asset.Name
	dialog.Prompt(r.common, title, "What was measured?", "vibration", func(name string) error {
		if strings.TrimSpace(name) == "" {
			return errors.New("the reading needs a name")
		}
		then(records.Gauge{Name: name})
		return nil
	})
}

// askAboutReading asks what a gauge read and when, and then logs it.
func (r recordEditor) askAboutReading(gauge records.Gauge) {
	title := "Log " + gauge.Name + " of " + r.asset.Name
	question := "What did it read?"
	if gauge.Unit != "" {
		question = "What did it read, in " + gauge.Unit + "?"
	}
	r.askNumber(title, question, func(value records.Optional) error {
		if !value.Known {
			return errors.New("a reading needs a value")
		}
		r.askTime(title, "When was that?", func(taken string) { r.logReading(gauge, value.Value, taken) })
		return nil
	})
}

func (r recordEditor) logReading(gauge records.Gauge, value float64, taken string) {
	r.write(func(ctx context.Context, site plant.Site) (screen.Notice, error) {
		at, err := records.ParseTime(taken, site.Now)
		if err != nil {
			return screen.Notice{}, err
		}
		added, err := r.db.AddReading(ctx, r.asset.Name, gauge.Name, records.Reading{Time: at, Value: value})
		if !gauge.Alert.Known && !gauge.Alarm.Known {
			added.Warnings = append(added.Warnings, "It has no alarm: press a, then l, to set one.")
		}
		return loggedNotice("a reading", added), err
	}, r.common.ShowError)
}
