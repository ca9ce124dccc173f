import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.*;
import java.security.ProtectionDomain;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.objectweb.asm.*;

/**
 * An agent that notes which methods of a library return null. Its argument is a folder that has the classes in `library`.
 * It writes `null-results.txt` there, with a line for each method that returns a reference: name, annotated, seen null.
 */
public final class NullResults {
    private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();
    private static final Map<String, Boolean> ANNOTATED = new TreeMap<>();
    private static final Set<String> CLASSES = new HashSet<>();

    public static void premain(String folder, Instrumentation instrumentation) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder, "library"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) list(Files.readAllBytes(file));
        }
        instrumentation.addTransformer(new ClassFileTransformer() {
            @Override public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
                return CLASSES.contains(name) ? instrument(bytes) : null;
            }
        });
        Runtime.getRuntime().addShutdownHook(new Thread(() -> write(Path.of(folder, "null-results.txt"))));
    }

    public static void returned(Object value, String method) {
        if (value == null) SEEN.add(method);
    }

    private static void list(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        CLASSES.add(reader.getClassName());
        reader.accept(new ClassVisitor(Opcodes.ASM9) {
            @Override public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
                boolean returnsReference = Type.getReturnType(descriptor).getSort() >= Type.ARRAY;
                if (!returnsReference || (access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ABSTRACT)) != 0) return null;
                String method = reader.getClassName() + "." + name + descriptor;
                ANNOTATED.put(method, false);
                return new MethodVisitor(Opcodes.ASM9) {
                    @Override public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                        if (type.equals("Lmarker/Nullable;")) ANNOTATED.put(method, true);
                        return null;
                    }
                };
            }
        }, ClassReader.SKIP_CODE);
    }

    private static byte[] instrument(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(new ClassVisitor(Opcodes.ASM9, writer) {
            @Override public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
                    @Override public void visitInsn(int opcode) {
                        if (opcode == Opcodes.ARETURN) {
                            super.visitInsn(Opcodes.DUP);
                            super.visitLdcInsn(reader.getClassName() + "." + name + descriptor);
                            super.visitMethodInsn(Opcodes.INVOKESTATIC, "NullResults", "returned", "(Ljava/lang/Object;Ljava/lang/String;)V", false);
                        }
                        super.visitInsn(opcode);
                    }
                };
            }
        }, 0);
        return writer.toByteArray();
    }

    private static void write(Path file) {
        List<String> lines = new ArrayList<>();
        ANNOTATED.forEach((method, annotated) -> lines.add(method + "\t" + annotated + "\t" + SEEN.contains(method)));
        try {
            Files.write(file, lines);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
