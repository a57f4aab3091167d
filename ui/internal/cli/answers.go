package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// remembered is one entry of the command answers.
type remembered struct {
	Number   int      `json:"number"`
	For      string   `json:"for"`
	Headings []string `json:"headings"`
	Flags    string   `json:"flags"`

	forget func() error
}

func answersCommand(a *app) *cobra.Command {
	var db database
	var to output
	var forget []string
	c := &cobra.Command{
		Use:     "answers",
		Short:   "List or forget the answers that are remembered for tables' headings",
		Example: examples("answers", "answers --db mill.db --forget 2", "answers --forget all"),
		Args:    cobra.NoArgs,
		RunE: db.onRecords(a, func(c *cobra.Command, _ []string, o opened) error {
			entries, err := a.remembered(c, o)
			switch {
			case err != nil:
				return err
			case forget != nil:
				return a.forget(entries, forget)
			}
			return to.write(c.Context(), a, answersReport(entries))
		}),
	}
	c.Flags().StringSliceVar(&forget, "forget", nil, "forget the answers with this `NUMBER` in the list, or all")
	db.flags(c)
	to.flags(c)
	return c
}

// remembered lists the plant's answers for imports, and then the user's for other tables.
func (a *app) remembered(c *cobra.Command, o opened) ([]remembered, error) {
	entries := []remembered{}
	add := func(purpose string, answers sheet.Answers, forget func() error) {
		entries = append(entries, remembered{
			Number:   len(entries) + 1,
			For:      purpose,
			Headings: answers.Headings,
			Flags:    sheet.CommandLine(answers.Flags()...),
			forget:   forget,
		})
	}
	imports, err := o.File.Answers(c.Context())
	if err != nil {
		return nil, err
	}
	for _, answers := range imports {
		add("import", answers, func() error { return o.File.Forget(c.Context(), answers) })
	}
	others, err := a.answers().Entries()
	for _, entry := range others {
		add(string(entry.Purpose), entry.Answers, func() error { return a.answers().Forget(entry) })
	}
	return entries, err
}

func (a *app) forget(entries []remembered, numbers []string) error {
	chosen := map[int]bool{}
	for _, text := range numbers {
		number, _ := strconv.Atoi(text)
		if text != "all" && (number < 1 || number > len(entries)) {
			const message = "--forget: found %q; it takes all, or a number from the list of 'overhaul answers', " +
				"which has %d"
			return usagef(message, text, len(entries))
		}
		for _, entry := range entries {
			if text == "all" || entry.Number == number {
				chosen[entry.Number] = true
			}
		}
	}
	for number := range chosen {
		err := entries[number-1].forget()
		if err != nil {
			return err
		}
	}
	return a.say("Forgot the answers for %s.", report.Count(len(chosen), "table"))
}

func answersReport(entries []remembered) *report.Report {
	r := &report.Report{Title: "Remembered answers", Answer: "No answers are remembered.", Rows: "answers"}
	r.Result = report.Encoded(struct {
		Answers []remembered `json:"answers"`
	}{entries})
	if len(entries) == 0 {
		return r
	}
	tables := report.Count(len(entries), "table")
	r.Answer = "Answers are remembered for " + tables + ". Forget some with --forget NUMBER."
	var panels []func() report.Panel
	for _, e := range entries {
		panels = append(panels, func() report.Panel {
			return report.Panel{
				Title: strconv.Itoa(e.Number) + ". For " + e.For,
				Block: report.Text{"Headings: " + strings.Join(e.Headings, ", "), "Answers: " + e.Flags},
			}
		})
	}
	r.Views = []*report.View{report.NewView("Answers", panels...)}
	return r
}
