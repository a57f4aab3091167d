package serve

import (
	"crypto/rsa"
	"errors"
	"fmt"
	"slices"

	gossh "golang.org/x/crypto/ssh"
)

// minRSABits is the least size of an RSA key, as OpenSSH's RequiredRSASize would set it.
const minRSABits = 2048

// algorithms returns what the server offers: nothing that rests on SHA-1 or DSA, or with legacy those too,
// and the CBC ciphers of old terminals. RC4 is never offered.
func algorithms(legacy bool) *gossh.ServerConfig {
	offer, old := gossh.SupportedAlgorithms(), gossh.InsecureAlgorithms()
	if legacy {
		offer.KeyExchanges = append(offer.KeyExchanges, old.KeyExchanges...)
		offer.Ciphers = append(offer.Ciphers, gossh.InsecureCipherAES128CBC, gossh.InsecureCipherTripleDESCBC)
		offer.MACs = append(offer.MACs, old.MACs...)
		offer.PublicKeyAuths = append(offer.PublicKeyAuths, old.PublicKeyAuths...)
	} else {
		offer.MACs = slices.DeleteFunc(offer.MACs, func(mac string) bool { return mac == gossh.HMACSHA1 })
	}
	return &gossh.ServerConfig{
		Config: gossh.Config{KeyExchanges: offer.KeyExchanges, Ciphers: offer.Ciphers,
			MACs: offer.MACs},
		PublicKeyAuthAlgorithms: offer.PublicKeyAuths,
	}
}

// weakness returns why a key is too weak to be trusted, or nil.
func weakness(key gossh.PublicKey) error {
	certificate, ok := key.(*gossh.Certificate)
	if ok {
		key = certificate.Key
	}
	if key.Type() == "ssh-dss" {
		return errors.New("it is a DSA key, which needs --legacy-ssh")
	}
	wrapped, ok := key.(gossh.CryptoPublicKey)
	if ok {
		key, ok := wrapped.CryptoPublicKey().(*rsa.PublicKey)
		if ok && key.N.BitLen() < minRSABits {
			return fmt.Errorf("it is an RSA key of %d bits, and one under %d needs --legacy-ssh", key.N.BitLen(),
				minRSABits)
		}
	}
	return nil
}

// modernSigner keeps an RSA host key from signing with SHA-1.
func modernSigner(signer gossh.Signer) (gossh.Signer, error) {
	err := weakness(signer.PublicKey())
	if err != nil {
		return nil, err
	}
	choosy, ok := signer.(gossh.AlgorithmSigner)
	if ok && signer.PublicKey().Type() == gossh.KeyAlgoRSA {
		return gossh.NewSignerWithAlgorithms(choosy, []string{gossh.KeyAlgoRSASHA512, gossh.KeyAlgoRSASHA256})
	}
	return signer, nil
}
