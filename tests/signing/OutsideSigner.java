import com.itextpdf.text.Rectangle;
import com.itextpdf.text.pdf.PdfReader;
import com.itextpdf.text.pdf.PdfSignatureAppearance;
import com.itextpdf.text.pdf.PdfStamper;
import com.itextpdf.text.pdf.security.*;
import java.io.*;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.*;
import org.apache.pdfbox.cos.*;
import org.apache.pdfbox.pdmodel.*;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.annotation.*;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.PDSignature;
import org.apache.pdfbox.pdmodel.interactive.form.PDSignatureField;
import org.bouncycastle.cert.jcajce.JcaCertStore;
import org.bouncycastle.cms.*;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;

/**
 * Signs PDFs with PDFBox or iText. Like gov.br, it embeds the signer's certificate alone.
 *
 * <p>The arguments are a PKCS#12 file and its passphrase. Each line of input is a job: the program,
 * the DocMDP level or 0, the PDF and the signed PDF, parted by tabs. Each is answered with "done".
 */
public class OutsideSigner {
    static PrivateKey key;
    static X509Certificate certificate;

    public static void main(String[] arguments) throws Exception {
        char[] passphrase = arguments[1].toCharArray();
        KeyStore store = KeyStore.getInstance(new File(arguments[0]), passphrase);
        String alias = store.aliases().nextElement();
        key = (PrivateKey) store.getKey(alias, passphrase);
        certificate = (X509Certificate) store.getCertificate(alias);
        for (Scanner jobs = new Scanner(System.in); jobs.hasNextLine(); ) {
            String[] job = jobs.nextLine().split("\t");
            try (OutputStream output = new FileOutputStream(job[3])) {
                int level = Integer.parseInt(job[1]);
                if (job[0].equals("pdfbox")) withPdfBox(job[2], output, level);
                else withIText(job[2], output, level);
            }
            System.out.println("done");
        }
    }

    static void withPdfBox(String input, OutputStream output, int level) throws Exception {
        try (PDDocument document = PDDocument.load(new File(input))) {
            PDSignature signature = new PDSignature();
            signature.setFilter(PDSignature.FILTER_ADOBE_PPKLITE);
            signature.setSubFilter(PDSignature.SUBFILTER_ADBE_PKCS7_DETACHED);
            signature.setSignDate(Calendar.getInstance());
            if (level > 0) certify(document, signature, level);
            document.addSignature(signature, OutsideSigner::container);
            List<PDSignatureField> fields = document.getSignatureFields();
            PDAnnotationWidget widget = fields.get(fields.size() - 1).getWidgets().get(0);
            widget.setRectangle(new PDRectangle(400, 700, 150, 40));
            widget.getNormalAppearanceStream().setBBox(new PDRectangle(150, 40));
            document.saveIncremental(output);
        }
    }

    static void certify(PDDocument document, PDSignature signature, int level) {
        COSDictionary parameters = new COSDictionary(), reference = new COSDictionary();
        parameters.setName("Type", "TransformParams");
        parameters.setInt("P", level);
        parameters.setName("V", "1.2");
        reference.setName("Type", "SigRef");
        reference.setName("TransformMethod", "DocMDP");
        reference.setItem("TransformParams", parameters);
        COSArray references = new COSArray();
        references.add(reference);
        signature.getCOSObject().setItem("Reference", references);
        COSDictionary permissions = new COSDictionary();
        permissions.setItem("DocMDP", signature);
        document.getDocumentCatalog().getCOSObject().setItem("Perms", permissions);
    }

    static byte[] container(InputStream content) throws IOException {
        try {
            CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
            generator.addSignerInfoGenerator(
                new JcaSimpleSignerInfoGeneratorBuilder().build("SHA256withRSA", key, certificate));
            generator.addCertificates(new JcaCertStore(List.of(certificate)));
            return generator.generate(new CMSProcessableByteArray(content.readAllBytes())).getEncoded();
        } catch (Exception error) {
            throw new IOException(error);
        }
    }

    static void withIText(String input, OutputStream output, int level) throws Exception {
        PdfStamper stamper = PdfStamper.createSignature(new PdfReader(input), output, '\0', null, true);
        PdfSignatureAppearance appearance = stamper.getSignatureAppearance();
        appearance.setCertificationLevel(level);
        appearance.setVisibleSignature(new Rectangle(400, 640, 550, 680), 1, null);
        MakeSignature.signDetached(
            appearance, new BouncyCastleDigest(), new PrivateKeySignature(key, "SHA-256", null),
            new Certificate[] {certificate}, null, null, null, 0, MakeSignature.CryptoStandard.CADES);
    }
}
