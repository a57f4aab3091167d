package serve_test

import (
	"crypto/rand"
	"crypto/rsa"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func rsaKey(bits int) ssh.Signer {
	return must(ssh.NewSignerFromKey(must(rsa.GenerateKey(rand.Reader, bits))))
}

func startWithKeys(t *testing.T, lines string, flags ...string) *host {
	folder := t.TempDir()
	return start(t, folder, append(flags, "--authorized-keys", write(t, filepath.Join(folder, "keys"), lines))...)
}

// logsIn reports whether a client gets in with a key, under some algorithms.
func (h *host) logsIn(key ssh.Signer, algorithms ssh.Config) bool {
	client, err := ssh.Dial("tcp", h.address, &ssh.ClientConfig{
		Config: algorithms, User: "anyone", Auth: []ssh.AuthMethod{ssh.PublicKeys(key)}, HostKeyCallback: ssh.InsecureIgnoreHostKey(),
	})
	if err == nil {
		client.Close()
	}
	return err == nil
}

func TestACertificateLetsNobodyIn(t *testing.T) {
	key, listed := newKey(), newKey()
	certify := func(key ssh.Signer) ssh.Signer {
		const in2020 = 1_600_000_000
		certificate := &ssh.Certificate{Key: key.PublicKey(), CertType: ssh.UserCert, ValidBefore: in2020,
			ValidPrincipals: []string{"visitor"}}
		must(0, certificate.SignCert(rand.Reader, newKey()))
		return must(ssh.NewCertSigner(certificate, key))
	}
	expired := certify(key)
	h := startWithKeys(t, keyLine(expired, "")+keyLine(listed, ""))
	h.log.await(t, "line 1: this is a certificate")
	if h.logsIn(expired, ssh.Config{}) || h.logsIn(key, ssh.Config{}) || h.logsIn(certify(listed), ssh.Config{}) || !h.logsIn(listed, ssh.Config{}) {
		t.Error(h.log)
	}
}

func TestRestrictAndNoPtyForbidATerminal(t *testing.T) {
	for options, allowed := range map[string]bool{"restrict": false, "no-pty": false, "restrict,pty": true, "no-port-forwarding": true} {
		key := newKey()
		h := startWithKeys(t, options+" "+keyLine(key, ""))
		client, session := h.session(key)
		if err := session.RequestPty("xterm", 24, 80, nil); (err == nil) != allowed {
			t.Errorf("%s: a terminal gives %v", options, err)
		}
		client.Close()
		if o := h.run(key, "", "presets"); o.status != 0 {
			t.Errorf("%s: a command gives %+v", options, o)
		}
	}
}

func TestWeakAlgorithmsNeedTheFlagAndTheLogSaysSo(t *testing.T) {
	key, short, long := newKey(), rsaKey(1024), rsaKey(2048)
	sha1 := must(ssh.NewSignerWithAlgorithms(long.(ssh.AlgorithmSigner), []string{ssh.KeyAlgoRSA}))
	lines := keyLine(key, "") + keyLine(short, "") + keyLine(long, "")
	modern, legacy := startWithKeys(t, lines), startWithKeys(t, lines, "--legacy-ssh")
	ctr := []string{ssh.CipherAES128CTR} // which needs a MAC
	for _, c := range []struct {
		key        ssh.Signer
		algorithms ssh.Config
		logged     string
	}{
		{short, ssh.Config{}, "did not log in: the key .* 1024 bits"},
		{sha1, ssh.Config{}, "did not log in"},
		{key, ssh.Config{KeyExchanges: []string{ssh.InsecureKeyExchangeDH14SHA1}}, "no key exchange in common, which may need --legacy-ssh: .*group14-sha1"},
		{key, ssh.Config{Ciphers: ctr, MACs: []string{ssh.InsecureHMACSHA196}}, "MAC in common.*hmac-sha1-96"},
		{key, ssh.Config{Ciphers: ctr, MACs: []string{ssh.HMACSHA1}}, `MAC in common.*offers hmac-sha1"`},
	} {
		if modern.logsIn(c.key, c.algorithms) || !legacy.logsIn(c.key, c.algorithms) {
			t.Fatalf("%s:\n%s\n%s", c.logged, modern.log, legacy.log)
		}
		modern.log.await(t, c.logged)
	}
	if !modern.logsIn(long, ssh.Config{}) {
		t.Error("RSA of 2048 bits with SHA-2 is refused")
	}
}

func TestOneConnectionCannotTakeEverySeat(t *testing.T) {
	h := start(t, t.TempDir(), "--open", "--max-connections", "6")
	client := must(h.dial(nil))
	defer client.Close()
	for range 3 {
		must(client.NewSession())
	}
	if _, err := client.NewSession(); err == nil || !strings.Contains(err.Error(), "limit of 3 sessions") {
		t.Errorf("a fourth session gives %v", err)
	}
	if o := h.run(nil, "", "presets"); o.status != 0 {
		t.Errorf("a second visitor gets %+v", o)
	}
}
