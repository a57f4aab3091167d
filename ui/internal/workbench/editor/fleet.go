package editor

import (
	"context"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/importview"
	"overhaul/ui/internal/workbench/screen"
)

// FleetTool is the key that solves the scenario once for each row of a table.
func FleetTool(m *Model) []screen.Binding {
	return []screen.Binding{{
		Keys: "b",
		Help: "Solve a fleet in a batch: once for each row of a table",
		Do:   screen.AnyKey(m.askForFleet),
	}}
}

func (m *Model) askForFleet() {
	const text = "The table's file. Columns named for scenario keys set them, and the form gives the rest."
	dialog.Prompt(m.common, "Fleet", text, "", func(name string) error {
		importview.Open(m.common, strings.TrimSpace(name), m.fleetUse())
		return nil
	})
}

// fleetUse reads a table as a fleet of the present scenario.
func (m *Model) fleetUse() importview.Use {
	scenario := m.scenario
	use := importview.Use{
		Name: "Fleet",
		Verb: "solve",
		Try: func(ctx context.Context, name string, data []byte, options sheet.Options) (string, error) {
			table, err := sheet.ReadContext(ctx, name, data, options, whatif.KeyColumns(scenario)...)
			if err != nil {
				return "", err
			}
			return whatif.CheckFleet(scenario, table)
		},
		Accept: m.showFleet,
	}
	return use.Remembering(m.common, answers.Fleet)
}

// showFleet reads the table again at each edit, since the form decides which of its columns are keys.
func (m *Model) showFleet(name string, data []byte, read sheet.Answers) {
	run := func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		table, err := sheet.ReadContext(ctx, name, data, read.Under(sheet.Options{}), whatif.KeyColumns(s)...)
		if err != nil {
			return nil, err
		}
		r, faults, err := whatif.Fleet(ctx, s, table, watch)
		if len(faults) > 0 {
			r.Warnings = append(r.Warnings, faults[0].Error())
		}
		return r, err
	}
	m.setMode(&toolMode{name: "fleet", run: run})
	m.Results.Focus(true) // so that a wide table takes the screen, and shows its answers
}
