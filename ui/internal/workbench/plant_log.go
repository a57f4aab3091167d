package workbench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/study"
)

// clerk changes the records of one asset.
type clerk struct {
	w *Workbench
	ledger
	asset   *records.Asset // nil if none is in hand
	changed func()
}

func (c clerk) bindings() []binding {
	return []binding{
		{keys: "a", verb: c.writing("log"), help: "Log a failure, a PM, a reading, a replacement or an inspection", off: c.asset == nil, do: c.ifWritable(c.log)},
		{keys: "A", verb: c.writing(map[bool]string{true: "attach"}[c.asset != nil && c.asset.Scenario == ""]), off: c.asset == nil, do: c.ifWritable(c.attach),
			help: "Attach a scenario to the asset or its class: one fitted to the records, or the one on the main screen"},
	}
}

// writing keeps a verb out of the footer where the records cannot be changed.
func (c clerk) writing(verb string) string {
	if c.ReadOnly {
		return ""
	}
	return verb
}

func (c clerk) ifWritable(do func()) func(string) {
	if c.ReadOnly {
		return func(string) { c.w.complain(records.ErrReadOnly) }
	}
	return plain(do)
}

// write makes a change in a job of its own, which nothing that the user does next can stop.
func (c clerk) write(change func(context.Context, plant.Site) (note, error), fail func(error)) {
	c.w.notice = note{text: "Writing…"}
	c.w.start(new(job), func(ctx context.Context, _ *tracker) (func(), error) {
		site, err := c.site(ctx)
		var done note
		if err == nil {
			done, err = change(ctx, site)
		}
		return func() { c.w.notice = done; c.changed() }, c.explain(err)
	}, fail)
}

func logged(what string, added records.Added) note {
	text := fmt.Sprintf("Logged %s of %s.", what, added.Asset)
	if len(added.Doubts) > 0 {
		return note{text + " " + added.Doubts[0], plot.Caution}
	}
	return note{text, plot.Good}
}

func (c clerk) log() {
	work := func(key, what string, kind records.Type, defect bool) answer {
		return answer{key, what, func() { c.logWork(what, records.Order{Type: kind, Defect: defect}) }}
	}
	c.w.ask("Log", "What has happened to "+c.asset.Name+"?",
		work("f", "a failure", records.CM, false),
		work("p", "a PM", records.PM, false),
		answer{"r", "a reading", c.chooseGauge},
		work("n", "a replacement", records.Replacement, false),
		work("i", "a clean inspection", records.Inspection, false),
		work("d", "a defect found on inspection", records.Inspection, true))
}

// askNumber goes on with what was typed, once that is a number or blank.
func (c clerk) askNumber(title, text string, then func(records.Optional) error) {
	c.w.request(title, text, "", func(typed string) error {
		x, err := plant.ParseNumber(typed)
		if err != nil {
			return err
		}
		return then(x)
	})
}

// askTime checks a time at once. It is read again in the job, which knows the plant's zone.
func (c clerk) askTime(title, text string, then func(typed string)) {
	c.w.request(title, text+" Type now, or a time such as yesterday 14:30 or 2025-04-03 14:30.", "now", func(typed string) error {
		_, err := records.ParseTime(typed, time.Now())
		if err == nil {
			then(typed)
		}
		return err
	})
}

func (c clerk) logWork(what string, o records.Order) {
	title := "Log " + what + " of " + c.asset.Name
	c.askTime(title, "When did the work end?", func(ended string) {
		c.askNumber(title, "How many hours did it take? Leave it blank if you do not know.", func(hours records.Optional) error {
			length, err := plant.Length(hours.Value)
			if err != nil {
				return err
			}
			c.askNumber(title, "What did it cost? Leave it blank if you do not know.", func(cost records.Optional) error {
				c.write(func(ctx context.Context, site plant.Site) (note, error) {
					end, err := records.ParseTime(ended, site.Now)
					o.Start, o.Cost = end.Add(-length), cost
					if err != nil {
						return note{}, err
					} else if hours.Known {
						o.End = end
					}
					added, err := c.AddOrder(ctx, c.asset.Name, o)
					return logged(what, added), err
				}, c.w.complain)
				return nil
			})
			return nil
		})
	})
}

func (c clerk) chooseGauge() {
	another := func() {
		c.w.request("Log a reading of "+c.asset.Name, "What was measured?", "vibration", func(name string) error {
			if strings.TrimSpace(name) == "" {
				return errors.New("the reading needs a name")
			}
			c.logReading(records.Gauge{Name: name})
			return nil
		})
	}
	if len(c.asset.Gauges) == 0 {
		another()
		return
	}
	var items []item
	for _, g := range c.asset.Gauges {
		items = append(items, item{name: g.Name, note: g.Unit, do: func() { c.logReading(g) }})
	}
	c.w.pick("What was measured on "+c.asset.Name+"?", append(items, item{name: "something else", do: another}), nil)
}

func (c clerk) logReading(g records.Gauge) {
	title := "Log " + g.Name + " of " + c.asset.Name
	c.askNumber(title, "What did it read"+map[bool]string{true: ", in " + g.Unit}[g.Unit != ""]+"?", func(value records.Optional) error {
		if !value.Known {
			return errors.New("a reading needs a value")
		}
		c.askTime(title, "When was that?", func(taken string) {
			c.write(func(ctx context.Context, site plant.Site) (note, error) {
				at, err := records.ParseTime(taken, site.Now)
				if err != nil {
					return note{}, err
				}
				added, err := c.AddReading(ctx, c.asset.Name, g.Name, records.Reading{Time: at, Value: value.Value})
				return logged("a reading", added), err
			}, c.w.complain)
		})
		return nil
	})
}

func (c clerk) remove(e plant.Entry) {
	c.w.ask("Remove?", fmt.Sprintf("This takes %s out of the records of %s.", e, c.asset.Name), answer{"y", "remove it", func() {
		c.write(func(ctx context.Context, _ plant.Site) (note, error) {
			return note{fmt.Sprintf("Removed %s.", e), plot.Good}, c.Remove(ctx, e.Name())
		}, c.w.complain)
	}})
}

func (c clerk) attach() {
	name, class, scenario := c.asset.Name, c.asset.Class, c.w.desk.scenario
	own, all := records.Selection{Assets: []string{name}}, records.Selection{Class: class}
	answers := []answer{
		{"f", "fit one to the records of " + name, func() { c.give(own, nil) }},
		{"m", "give " + name + " the one on the main screen", func() { c.give(own, scenario) }},
	}
	if class != "" {
		answers = append(answers,
			answer{"F", "fit one to the whole class " + class, func() { c.give(all, nil) }},
			answer{"M", "give the class the one on the main screen", func() { c.give(all, scenario) }})
	}
	text := fmt.Sprintf("The main screen holds “%s”.", study.Title(scenario))
	if c.asset.Scenario != "" {
		text = name + " has a scenario, which this replaces. " + text
	}
	c.w.ask("Attach a scenario", text, answers...)
}

// give attaches a scenario, or with nil fits one, asking for the costs if the records have none.
func (c clerk) give(which records.Selection, scenario *model.Scenario, costs ...model.Setting) {
	c.write(func(ctx context.Context, site plant.Site) (note, error) {
		told, err := site.Attach(ctx, c.File, which, scenario, costs)
		if err != nil {
			return note{}, err
		}
		if len(told.Warnings) > 0 {
			return note{told.Answer + " " + told.Warnings[0], plot.Caution}, nil
		}
		return note{told.Answer, plot.Good}, nil
	}, func(err error) {
		missing, ok := errors.AsType[plant.MissingCosts](err)
		if !ok {
			c.w.complain(err)
			return
		}
		c.w.notice = note{}
		what := map[bool]string{true: "a failure", false: "a planned job"}[missing[0] == "cost.failure"]
		c.askNumber("Fit "+cmp.Or(which.Class, c.asset.Name), "The records do not say what "+what+" costs. What does it?", func(cost records.Optional) error {
			if cost.Value <= 0 {
				return errors.New("the cost takes a number above 0")
			}
			c.give(which, nil, append(costs, model.Setting{Key: missing[0], Value: model.Number(cost.Value)})...)
			return nil
		})
	})
}
