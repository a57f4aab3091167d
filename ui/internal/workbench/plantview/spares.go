package plantview

import (
	"strings"

	"overhaul/engine/plan"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// sparesBindings change what the stock of spares is sized for. The footer shows them with the Spares view.
func (s *listScreen) sparesBindings() []screen.Binding {
	view := s.placeOf(report.SparesView)
	inFront := view == s.Current()
	return []screen.Binding{
		{
			Keys: "S", Verb: screen.VerbIf(inFront, "service"), Disabled: view < 0,
			Help: "Set the service level: the chance that the spares last the lead time",
			Do:   screen.AnyKey(s.askService),
		},
		{
			Keys: "L", Verb: screen.VerbIf(inFront, "lead time"), Disabled: view < 0,
			Help: "Set the lead time of spares, in days",
			Do:   screen.AnyKey(s.askLeadTime),
		},
	}
}

func (s *listScreen) askService() {
	const text = "With what chance should the stock last the lead time? Type a percentage."
	present := report.Exact(report.Tidy(100*s.db.options.Service)) + "%"
	s.askOption("Service level", text, present, func(o *plan.Options, x float64) {
		o.Service = x
		if x >= 1 { // nobody means under 1%, so a smaller number is a share
			o.Service = x / 100
		}
	})
}

func (s *listScreen) askLeadTime() {
	const text = "How many days do new spares take to come?"
	present := report.Exact(s.db.options.LeadDays) + " days"
	s.askOption("Lead time", text, present, func(o *plan.Options, x float64) { o.LeadDays = x })
}

// askOption asks for a number, plans again with it, and shows the spares. A blank answer changes nothing.
func (s *listScreen) askOption(title, text, present string, set func(*plan.Options, float64)) {
	dialog.Prompt(s.Common(), title, text+" It is now "+present+".", "", func(typed string) error {
		x, err := plant.ParseNumber(strings.TrimSuffix(strings.TrimSpace(typed), "%"))
		if err != nil || !x.Known {
			return err
		}
		options := s.db.options
		set(&options, x.Value)
		err = options.Check()
		if err != nil {
			return err
		}
		s.db.options = options
		s.refreshThen(func() { s.Choose(max(0, s.placeOf(report.SparesView))) })
		return nil
	})
}
