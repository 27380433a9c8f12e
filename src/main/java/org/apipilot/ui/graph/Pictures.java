package org.apipilot.ui.graph;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.geometry.Rectangle2D;
import javafx.scene.SnapshotParameters;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javax.imageio.ImageIO;
import org.apipilot.common.UserError;

/** Saves a diagram, with its legend, as SVG or PNG. */
final class Pictures {
    /** Larger canvases exceed the textures of common graphics cards. */
    private static final double MAX_PIXELS = 4000;

    private Pictures() {}

    static void saveSvg(Diagram diagram, Emphasis emphasis, Palette palette, Path file) {
        SvgSurface surface = new SvgSurface(Painter.page(diagram), palette.paper());
        new Painter(surface, palette).paintPage(diagram, emphasis);
        try {
            Files.writeString(file, surface.finish());
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** For the UI thread. */
    static Image render(Diagram diagram, Emphasis emphasis, Palette palette, String fontFamily) {
        Rectangle2D page = Painter.page(diagram);
        double scale = Math.min(2, MAX_PIXELS / Math.max(page.getWidth(), page.getHeight()));
        Canvas canvas = new Canvas(page.getWidth() * scale, page.getHeight() * scale);
        GraphicsContext graphics = canvas.getGraphicsContext2D();
        graphics.scale(scale, scale);
        graphics.translate(-page.getMinX(), -page.getMinY());
        new Painter(new CanvasSurface(graphics, fontFamily), palette).paintPage(diagram, emphasis);
        SnapshotParameters onPaper = new SnapshotParameters();
        onPaper.setFill(palette.paper());
        return canvas.snapshot(onPaper, null);
    }

    static void savePng(Image image, Path file) {
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        int[] pixels = new int[width * height];
        image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(0, 0, width, height, pixels, 0, width);
        try (OutputStream out = Files.newOutputStream(file)) {
            ImageIO.write(picture, "png", out);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    private static UserError cannotWrite(Path file, IOException cause) {
        return new UserError(
                "cannot write " + file + ": check that the folder exists, is writable and has room", cause);
    }
}
