package records

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyAPlainStatusLeavesPlannedWorkOut(t *testing.T) {
	for want, cells := range map[progress]string{
		waiting: "Open;10 - On Hold;Waiting for parts;To do;Pendiente;Programada;Em aberto;En attente;Offen;" +
			"In attesa;Gepland",
		missed: "Skipped;Missed;Not yet done;Closed - not done;No ejecutada;Não realizada;Non réalisé;" +
			"Nicht durchgeführt;Non eseguito;Niet uitgevoerd;NotStarted",
		unstated: "Done;Closed;Not skipped;No pendiente;Done, pending review;Completed as planned;Not running;" +
			"Scheduled for disposal;No programada;CLSD NCMP;CRTD;WAPPR;No",
	} {
		for cell := range strings.SplitSeq(cells, ";") {
			if parseProgress(cell) != want {
				t.Errorf("%s: got %d, want %d", cell, parseProgress(cell), want)
			}
		}
	}
}

func TestPlannedWorkComesInOnceItIsDone(t *testing.T) {
	for heading, words := range map[string][2]string{
		"Status": {"Done", "Open"}, "Completed": {"Yes", "No"}, "Finished": {"1", "0"}, "Uitgevoerd": {"Ja", "Nee"},
	} {
		table := "asset,type,date," + heading + "\nA,PM,2024-01-01," + words[0] + "\nA,CM,2024-02-01," + words[1] +
			"\nA,PM,2024-03-01,"
		f := fresh(t)
		done := take(t, f, table+words[1])
		if done.Orders != 2 || done.Pending != 1 {
			t.Errorf("%s: got %+v", heading, done)
		}
		done = take(t, f, table+words[0])
		if done.Orders != 1 || done.Known != 2 || done.Pending != 0 {
			t.Errorf("%s, when done: got %+v", heading, done)
		}
		done = take(t, f, table+words[1])
		if done.Orders != 0 || !slices.Equal(done.PendingEntries, []string{"3"}) {
			t.Errorf("%s, when stored: got %+v", heading, done)
		}
	}
}

func TestAStatusThatMayMeanSomethingElseLeavesNothingOut(t *testing.T) {
	for _, rows := range []string{
		"A,CM,2024-01-01,Open\nA,PM,2024-02-01,Open\n",
		"A,CM,2024-01-01,Out of service\nA,PM,2024-02-01,Open\n",
		"A,CM,2024-01-01,Unscheduled\nA,PM,2024-02-01,Scheduled\n",
	} {
		done := take(t, fresh(t), "asset,type,date,status\n"+rows)
		if done.Orders != 2 || done.PendingTaken != 1 || !warns(done, "not taken to say whether work was done") {
			t.Errorf("%q: got %+v", rows, done)
		}
	}
}

func TestABacklogAndDuplicatesAreLeftOut(t *testing.T) {
	done := take(t, fresh(t), "asset,type,date,status\nA,PM,2024-01-01,Open\nB,PM,,Open\n")
	if done.Orders != 0 || done.Pending != 2 {
		t.Errorf("a backlog: got %+v", done)
	}
	done = take(t, fresh(t), "asset,type,date,status\nA,CM,2024-01-01,Not duplicate\nA,CM,2024-01-02,Duplicate of 7\n")
	if done.Orders != 1 || done.Duplicates != 1 {
		t.Errorf("a duplicate: got %+v", done)
	}
}
