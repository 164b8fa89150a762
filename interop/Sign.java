import com.itextpdf.text.Rectangle;
import com.itextpdf.text.pdf.PdfReader;
import com.itextpdf.text.pdf.PdfSignatureAppearance;
import com.itextpdf.text.pdf.PdfStamper;
import com.itextpdf.text.pdf.security.BouncyCastleDigest;
import com.itextpdf.text.pdf.security.MakeSignature;
import com.itextpdf.text.pdf.security.PrivateKeySignature;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Calendar;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.PDSignature;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.SignatureOptions;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.visible.PDVisibleSigProperties;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.visible.PDVisibleSignDesigner;
import org.bouncycastle.cert.jcajce.JcaCertStore;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;

/** Signs standard input to standard output. Arguments: PROGRAM FORMAT P12 PASSWORD [LEFT BOTTOM RIGHT TOP]. */
public class Sign {
    static PrivateKey key;
    static X509Certificate certificate;
    static boolean cades;
    static Rectangle box;

    public static void main(String[] args) throws Exception {
        char[] password = args[3].toCharArray();
        KeyStore store = KeyStore.getInstance(new File(args[2]), password);
        String alias = store.aliases().nextElement();
        key = (PrivateKey) store.getKey(alias, password);
        certificate = (X509Certificate) store.getCertificate(alias);
        cades = args[1].equals("cades");
        if (args.length > 4) {
            box = new Rectangle(
                Float.parseFloat(args[4]), Float.parseFloat(args[5]), Float.parseFloat(args[6]), Float.parseFloat(args[7]));
        }
        byte[] pdf = System.in.readAllBytes();
        ByteArrayOutputStream signed = new ByteArrayOutputStream();
        if (args[0].equals("itext")) {
            withIText(pdf, signed);
        } else {
            withPdfBox(pdf, signed);
        }
        signed.writeTo(System.out);
        System.out.flush();
    }

    static void withIText(byte[] pdf, ByteArrayOutputStream signed) throws Exception {
        PdfStamper stamper = PdfStamper.createSignature(new PdfReader(pdf), signed, '\0', null, true);
        PdfSignatureAppearance appearance = stamper.getSignatureAppearance();
        if (box != null) {
            appearance.setVisibleSignature(box, 1, null);
        }
        MakeSignature.signDetached(
            appearance, new BouncyCastleDigest(), new PrivateKeySignature(key, "SHA-256", null),
            new X509Certificate[] {certificate}, null, null, null, 0,
            cades ? MakeSignature.CryptoStandard.CADES : MakeSignature.CryptoStandard.CMS);
    }

    static void withPdfBox(byte[] pdf, ByteArrayOutputStream signed) throws Exception {
        try (PDDocument document = PDDocument.load(pdf); SignatureOptions options = new SignatureOptions()) {
            PDSignature signature = new PDSignature();
            signature.setFilter(PDSignature.FILTER_ADOBE_PPKLITE);
            signature.setSubFilter(
                cades ? PDSignature.SUBFILTER_ETSI_CADES_DETACHED : PDSignature.SUBFILTER_ADBE_PKCS7_DETACHED);
            signature.setSignDate(Calendar.getInstance());
            if (box != null) {
                BufferedImage picture = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
                PDVisibleSignDesigner design = new PDVisibleSignDesigner(new ByteArrayInputStream(pdf), picture, 1);
                float fromTop = document.getPage(0).getMediaBox().getHeight() - box.getTop();
                design.xAxis(box.getLeft()).yAxis(fromTop).width(box.getWidth()).height(box.getHeight());
                PDVisibleSigProperties properties = new PDVisibleSigProperties();
                properties.page(1).visualSignEnabled(true).setPdVisibleSignature(design).buildSignature();
                options.setVisualSignature(properties);
            }
            document.addSignature(signature, Sign::cms, options);
            document.saveIncremental(signed);
        }
    }

    static byte[] cms(InputStream content) throws IOException {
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
}
